#include "probe.h"

static const int *volatile nowhere;

// Nothing is called while the object lives, so only the read can leave the scope early.
PROBE_NOINLINE int read_under_lock(const int *address) {
  Noisy lock("lock");
  return *address;
}

int main() {
  try {
    event("try");
    event("read %d", read_under_lock(nowhere));
  } catch (...) {
    event("caught");
  }
}
