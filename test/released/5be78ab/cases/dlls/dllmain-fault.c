#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "probe.h"

int main(void) {
  HMODULE plugin = LoadLibraryA("plugin.dll");
  DWORD error = GetLastError();
  if (plugin) event("loaded");
  else event("error %lu", error);
  return 0;
}
