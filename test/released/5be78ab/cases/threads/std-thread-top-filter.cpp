#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <thread>

#include "probe.h"

static LONG WINAPI filter(EXCEPTION_POINTERS *) {
  event("filter");
  ExitProcess(7);
}

static void work() {
  event("throwing");
  throw 42;
}

int main() {
  SetUnhandledExceptionFilter(filter);
  std::thread(work).join();
}
