#include "probe.h"

static void fault() { *probe_null() = 1; }

int main() {
  Noisy object("object");
  event("faulting");
  probe_call(fault);
}
