#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "probe.h"

BOOL WINAPI DllMain(HINSTANCE module, DWORD reason, void *reserved) {
  if (reason == DLL_PROCESS_ATTACH) {
    event("attach");
    *probe_null() = 1;
  }
  return TRUE;
}
