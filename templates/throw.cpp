// Each line that a probe prints is an event. The YAML beside this file says which are expected.
#include "probe.h"

int main() {
  try {
    Noisy local("local");
    event("try");
    throw 1;
  } catch (...) {
    event("caught");
  }
}
