#include "probe.h"
#include "timer.h"

static void CALLBACK tick(HWND, UINT, UINT_PTR, DWORD) {
  event("throwing");
  throw 42;
}

static void loop() { dispatch_timer(tick); }

int main() {
  try {
    probe_call(loop);
    event("returned");
  } catch (int) {
    event("caught");
  }
}
