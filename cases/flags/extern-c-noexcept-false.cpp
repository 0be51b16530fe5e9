#include "probe.h"

static void thrower() { throw 42; }

extern "C" PROBE_NOINLINE void c_function() noexcept(false) {
  probe_call(thrower);
  event("survived");
}

int main() {
  event("calling");
  try {
    Noisy local("local");
    c_function();
  } catch (...) {
    event("caught");
  }
}
