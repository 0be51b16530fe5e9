#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <exception>

#include "probe.h"

static void handler() {
  event("handler");
  ExitProcess(7);
}

static DWORD WINAPI work(void *) {
  event("throwing");
  throw 42;
}

int main() {
  std::set_terminate(handler);
  WaitForSingleObject(CreateThread(nullptr, 0, work, nullptr, 0, nullptr), INFINITE);
}
