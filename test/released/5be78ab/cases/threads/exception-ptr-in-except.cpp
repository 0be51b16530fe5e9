#include <excpt.h>
#include <exception>

#include "probe.h"

static void thrower() { throw 42; }

static PROBE_NOINLINE int look(const char *place) {
  event("%s: %s", place, std::current_exception() ? "an exception" : "null");
  return EXCEPTION_EXECUTE_HANDLER;
}

int main() {
  __try {
    probe_call(thrower);
  } __except (look("filter")) {
    look("handler");
  }
}
