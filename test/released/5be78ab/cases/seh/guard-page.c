#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "probe.h"

static volatile char *page;

static void touch(void) { *page = 1; }

int main(void) {
  page = VirtualAlloc(NULL, 1, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE | PAGE_GUARD);
  for (int round = 0; round < 2; round++) {
    __try {
      probe_call(touch);
      event("written");
    } __except (EXCEPTION_EXECUTE_HANDLER) {
      event("handled 0x%08lX", GetExceptionCode());
    }
  }
  return 0;
}
