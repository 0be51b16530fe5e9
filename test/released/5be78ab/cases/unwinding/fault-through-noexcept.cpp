#include "probe.h"

static void fault() { *probe_null() = 1; }
static void promises() noexcept { probe_call(fault); }

int main() {
  try {
    event("try");
    probe_call(promises);
  } catch (...) {
    event("caught");
  }
}
