#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "probe.h"

__declspec(dllexport) void use_library(void) { event("in use"); }

BOOL WINAPI DllMain(HINSTANCE module, DWORD reason, void *reserved) {
  if (reason == DLL_PROCESS_DETACH) event("detach");
  return TRUE;
}
