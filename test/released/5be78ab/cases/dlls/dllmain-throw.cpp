#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "probe.h"

static void load() { event(LoadLibraryA("plugin.dll") ? "loaded" : "not loaded"); }

int main() {
  try {
    probe_call(load);
  } catch (int) {
    event("caught");
  }
}
