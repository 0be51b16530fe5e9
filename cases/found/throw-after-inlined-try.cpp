#include "probe.h"

PROBE_NOINLINE int load(int key) {
  if (key < 0) throw key;
  return key;
}

static int logged_load(int key) {
  try {
    return load(key);
  } catch (...) {
    event("inner catch");
    throw;
  }
}

PROBE_NOINLINE void work() {
  event("loaded %d", logged_load(probe_opaque(1)));
  load(probe_opaque(-1));
  event("survived");
}

int main() {
  try {
    work();
  } catch (...) {
    event("outer catch");
  }
}
