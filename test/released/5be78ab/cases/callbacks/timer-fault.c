#include "probe.h"
#include "timer.h"

static void CALLBACK tick(HWND window, UINT message, UINT_PTR timer, DWORD time) {
  event("tick");
  *probe_null() = 1;
  event("tick ends");
}

int main(void) {
  dispatch_timer(tick);
  event("returned");
  return 0;
}
