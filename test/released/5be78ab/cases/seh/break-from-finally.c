#include "probe.h"

int main(void) {
  for (int round = 0; round < 2; round++) {
    __try {
      event("round %d", round);
    } __finally {
      break;
    }
  }
  event("after");
  return 0;
}
