#include "probe.h"

static void thrower() { throw 42; }

static struct Global {
  ~Global() noexcept(false) {
    event("throwing");
    probe_call(thrower);
  }
} global;

int main() { event("main"); }
