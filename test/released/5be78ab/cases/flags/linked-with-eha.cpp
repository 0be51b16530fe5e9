#include "probe.h"

void other_object();

static void catcher() {
  try {
    Noisy object("own");
    other_object();
  } catch (...) {
    event("caught");
  }
}

int main() {
  __try {
    probe_call(catcher);
  } __except (1) {
    event("handled");
  }
}
