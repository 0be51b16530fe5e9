#include "probe.h"

PROBE_NOINLINE void write_null(void) { *probe_null() = 1; }

int main(void) {
  __try {
    event("try");
    probe_call(write_null);
  } __except (1) {
    event("handler");
  }
  return 0;
}
