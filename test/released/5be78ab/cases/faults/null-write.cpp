#include "probe.h"

int main() {
  try {
    event("try");
    *probe_null() = 1;
    event("survived");
  } catch (...) {
    event("caught");
  }
}
