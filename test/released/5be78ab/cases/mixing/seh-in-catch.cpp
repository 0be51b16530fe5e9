#include "probe.h"

static void thrower() { throw 42; }
static void fault() { *probe_null() = 1; }

int main() {
  try {
    probe_call(thrower);
  } catch (...) {
    event("caught");
    __try {
      probe_call(fault);
    } __except (1) {
      event("handled");
    }
  }
}
