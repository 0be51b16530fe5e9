#include <excpt.h>
#include <malloc.h>

#include "probe.h"

// The store after the call keeps the recursion from becoming a loop.
static void recurse(void) {
  volatile char frame[256];
  frame[0] = 1;
  probe_call(recurse);
  frame[1] = frame[0];
}

int main(void) {
  for (int round = 0; round < 2; round++) {
    __try {
      probe_call(recurse);
    } __except (GetExceptionCode() == 0xC00000FD) {
      int restored = _resetstkoflw();
      event("%s", restored ? "recovered" : "not restored");
    }
  }
  return 0;
}
