#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <exception>

#include "probe.h"

static std::exception_ptr stored;

static void fault() { *probe_null() = 1; }

static DWORD WINAPI work(void *) {
  try {
    probe_call(fault);
  } catch (...) {
    stored = std::current_exception();
  }
  return 0;
}

int main() {
  WaitForSingleObject(CreateThread(nullptr, 0, work, nullptr, 0, nullptr), INFINITE);
  event(stored ? "stored" : "empty");
  std::rethrow_exception(stored);
}
