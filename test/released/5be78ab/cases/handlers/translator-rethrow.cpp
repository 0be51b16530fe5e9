#include <eh.h>
#include <excpt.h>

#include "probe.h"

static void fault() { *probe_null() = 1; }
static void translate(unsigned int code, _EXCEPTION_POINTERS *) { throw code; }

static void log_and_rethrow() {
  try {
    probe_call(fault);
  } catch (unsigned int) {
    event("translated");
    throw;
  }
}

// A throw; first travels as 0xE06D7363 with no object, so only the handler shows what it became.
int main() {
  _set_se_translator(translate);
  __try {
    probe_call(log_and_rethrow);
  } __except (1) {
    event("handled 0x%08lX", GetExceptionCode());
  }
}
