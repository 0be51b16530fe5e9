#include "probe.h"

PROBE_NOINLINE void write_null() { *probe_null() = 1; }

int main() {
  try {
    event("try");
    probe_call(write_null);
  } catch (...) {
    event("caught");
  }
}
