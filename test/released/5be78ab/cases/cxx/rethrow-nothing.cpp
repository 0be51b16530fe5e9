#include "probe.h"

static void rethrow() { throw; }

int main() {
  try {
    event("try");
    probe_call(rethrow);
  } catch (...) {
    event("caught");
  }
}
