#include "probe.h"

static void fault(void) { *probe_null() = 1; }

int main(void) {
  __try {
    event("try");
    probe_call(fault);
  } __finally {
    event("finally");
  }
  return 0;
}
