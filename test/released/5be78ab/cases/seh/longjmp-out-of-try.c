#include <excpt.h>
#include <setjmpex.h>

#include "probe.h"

static jmp_buf target;

static void jump(void) { longjmp(target, 1); }

static void guarded(void) {
  __try {
    probe_call(jump);
  } __finally {
    event("finally %s", AbnormalTermination() ? "abnormal" : "normal");
  }
}

int main(void) {
  if (setjmp(target) == 0) probe_call(guarded);
  else event("landed");
  return 0;
}
