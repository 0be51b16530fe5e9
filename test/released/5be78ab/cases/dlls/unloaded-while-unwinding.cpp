#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "error.h"
#include "probe.h"

struct Plugin {
  HMODULE module = LoadLibraryA("plugin.dll");
  ~Plugin() {
    event("unloading");
    FreeLibrary(module);
  }
};

int main() {
  try {
    Plugin plugin;
    probe_call((void (*)())GetProcAddress(plugin.module, "throw_error"));
  } catch (const Error &error) {
    event("caught %s", error.what());
  }
}
