#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "probe.h"

static void work(void) {
  __try {
    RaiseException(0xE0000001, 0, 0, NULL);
  } __finally {
    static int runs;
    event("finally");
    if (runs++ == 0) RaiseException(0xE0000002, 0, 0, NULL);
  }
}

static int filter(DWORD code) {
  event("filter %lu", code & 0xF);
  return EXCEPTION_EXECUTE_HANDLER;
}

int main(void) {
  __try {
    probe_call(work);
  } __except (filter(GetExceptionCode())) {
    event("handled %lu", GetExceptionCode() & 0xF);
  }
  return 0;
}
