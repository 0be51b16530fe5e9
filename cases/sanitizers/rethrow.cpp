#include "probe.h"

PROBE_NOINLINE void pass_on() {
  try {
    throw 7;
  } catch (int) {
    throw;
  }
}

int main() {
  try {
    event("try");
    pass_on();
  } catch (...) {
    event("caught");
  }
}
