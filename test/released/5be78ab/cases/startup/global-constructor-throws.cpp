#include "probe.h"

static void thrower() { throw 42; }

static struct Global {
  Global() {
    event("throwing");
    probe_call(thrower);
  }
} global;

int main() try {
  event("main");
} catch (...) {
  event("caught");
}
