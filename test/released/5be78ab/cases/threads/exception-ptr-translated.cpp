#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <eh.h>
#include <exception>

#include "probe.h"

static std::exception_ptr stored;

static void translate(unsigned int code, EXCEPTION_POINTERS *) { throw code; }
static void fault() { *probe_null() = 1; }

static DWORD WINAPI work(void *) {
  _set_se_translator(translate);
  try {
    probe_call(fault);
  } catch (...) {
    stored = std::current_exception();
  }
  return 0;
}

int main() {
  WaitForSingleObject(CreateThread(nullptr, 0, work, nullptr, 0, nullptr), INFINITE);
  try {
    std::rethrow_exception(stored);
  } catch (unsigned int code) {
    event("caught %X", code);
  }
}
