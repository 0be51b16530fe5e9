#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "probe.h"

int main() {
  event("loading");
  event(LoadLibraryA("plugin.dll") ? "loaded" : "not loaded");
}
