#include "probe.h"

static void fault() { *probe_null() = 1; }
static void promises() noexcept { probe_call(fault); }

int main() {
  __try {
    event("try");
    probe_call(promises);
  } __except (1) {
    event("handled");
  }
}
