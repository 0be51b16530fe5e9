// Linked into two cases, each of which gives this file an /EH model of its own.
#include "probe.h"

static void fault() { *probe_null() = 1; }

void other_object() {
  Noisy object("other");
  probe_call(fault);
}
