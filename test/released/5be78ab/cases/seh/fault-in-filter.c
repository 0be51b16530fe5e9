#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "probe.h"

static void fault(void) { *probe_null() = 1; }

static int filter(const EXCEPTION_POINTERS *info) {
  static int calls;
  event("filter %s", info->ExceptionRecord->ExceptionFlags & 0x10 ? "nested" : "first");
  if (calls++ == 0) probe_call(fault);
  return EXCEPTION_EXECUTE_HANDLER;
}

int main(void) {
  __try {
    probe_call(fault);
  } __except (filter(GetExceptionInformation())) {
    event("handled");
  }
  return 0;
}
