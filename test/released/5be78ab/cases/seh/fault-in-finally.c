#include "probe.h"

static void fault(void) { *probe_null() = 1; }

int main(void) {
  __try {
    __try {
      event("try");
    } __finally {
      event("finally");
      probe_call(fault);
    }
  } __except (1) {
    event("handled");
  }
  return 0;
}
