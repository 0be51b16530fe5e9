#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "probe.h"

static LONG WINAPI vectored(EXCEPTION_POINTERS *) {
  event("vectored");
  return EXCEPTION_CONTINUE_SEARCH;
}

static void fail() { RaiseFailFastException(nullptr, nullptr, 0); }

int main() {
  AddVectoredExceptionHandler(1, vectored);
  try {
    event("try");
    probe_call(fail);
  } catch (...) {
    event("caught");
  }
}
