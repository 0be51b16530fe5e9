#include <setjmp.h>

#include "probe.h"

static jmp_buf target;

static void owner() noexcept {
  Noisy object("object");
  longjmp(target, 1);
}

int main() {
  if (setjmp(target) == 0) probe_call(owner);
  else event("landed");
}
