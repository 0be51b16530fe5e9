#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "probe.h"

static void *first;

static void WINAPI second(void *) {
  try {
    throw 2;
  } catch (int) {
    SwitchToFiber(first);
  }
}

int main() {
  first = ConvertThreadToFiber(nullptr);
  try {
    try {
      throw 1;
    } catch (int) {
      SwitchToFiber(CreateFiber(0, second, nullptr));
      throw;
    }
  } catch (int fiber) {
    event("exception of fiber %d", fiber);
  }
}
