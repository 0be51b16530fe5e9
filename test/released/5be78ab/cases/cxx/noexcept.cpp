#include "probe.h"

static void thrower() { throw 42; }
static void promises() noexcept { probe_call(thrower); }

int main() {
  try {
    event("try");
    probe_call(promises);
    event("survived");
  } catch (...) {
    event("caught");
  }
}
