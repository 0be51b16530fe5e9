#include "probe.h"

static void thrower() { throw 42; }
static void fault() { *probe_null() = 1; }

// It faults only once, so that a runtime which runs it again still comes to an end.
struct Faulting {
  ~Faulting() {
    static int runs;
    event("destructor");
    if (runs++ == 0) probe_call(fault);
  }
};

static void work() {
  try {
    Faulting object;
    probe_call(thrower);
  } catch (int) {
    event("caught");
  }
}

int main() {
  __try {
    probe_call(work);
  } __except (1) {
    event("handled");
  }
}
