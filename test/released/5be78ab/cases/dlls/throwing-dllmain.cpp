#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "probe.h"

static void thrower() { throw 42; }

extern "C" BOOL WINAPI DllMain(HINSTANCE, DWORD reason, void *) {
  event(reason == DLL_PROCESS_ATTACH ? "attach" : "detach");
  if (reason == DLL_PROCESS_ATTACH) probe_call(thrower);
  return TRUE;
}
