#include <exception>

#include "probe.h"

static void fault() { *probe_null() = 1; }

struct Guard {
  ~Guard() { event("destructor %d", std::uncaught_exceptions()); }
};

int main() {
  try {
    Guard guard;
    probe_call(fault);
  } catch (...) {
    event("caught");
  }
}
