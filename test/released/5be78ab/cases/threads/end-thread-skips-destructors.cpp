#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <process.h>

#include "probe.h"

static void leave() { _endthreadex(0); }

static unsigned WINAPI work(void *) {
  Noisy object("local");
  event("leaving");
  probe_call(leave);
  return 0;
}

int main() {
  WaitForSingleObject((HANDLE)_beginthreadex(nullptr, 0, work, nullptr, 0, nullptr), INFINITE);
  event("joined");
}
