#include <exception>

#include "probe.h"

static void thrower() { throw 42; }

struct Guard {
  ~Guard() { event("destructor %d", std::uncaught_exceptions()); }
};

int main() {
  try {
    Guard guard;
    probe_call(thrower);
  } catch (...) {
    event("handler %d", std::uncaught_exceptions());
  }
}
