#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#include <cstdlib>
#include <exception>

#include "probe.h"

static void thrower() { throw 42; }
static void promises() noexcept { probe_call(thrower); }

static LONG WINAPI filter(EXCEPTION_POINTERS *) {
  event("filter");
  ExitProcess(5);
}

static void on_terminate() {
  event("terminate");
  _Exit(7);
}

int main() {
  std::set_terminate(on_terminate);
  SetUnhandledExceptionFilter(filter);
  probe_call(promises);
}
