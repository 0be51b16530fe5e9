#include "probe.h"

static void thrower() { throw 42; }

int main() {
  Noisy object("object");
  event("throwing");
  probe_call(thrower);
}
