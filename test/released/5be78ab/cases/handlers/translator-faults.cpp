#include <eh.h>

#include "probe.h"

static void fault() { *probe_null() = 1; }

// It faults only once, so that a runtime which calls it again still comes to an end.
static void translate(unsigned int code, _EXCEPTION_POINTERS *) {
  static int calls;
  if (calls++ == 0) probe_call(fault);
  throw code;
}

int main() {
  _set_se_translator(translate);
  try {
    event("try");
    probe_call(fault);
  } catch (...) {
    event("caught");
  }
}
