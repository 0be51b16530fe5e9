#include "probe.h"
#include "timer.h"

/* UOI_TIMERPROC_EXCEPTION_SUPPRESSION, which older headers lack. */
enum { SUPPRESSION = 7 };

static void CALLBACK tick(HWND window, UINT message, UINT_PTR timer, DWORD time) {
  event("tick");
  *probe_null() = 1;
}

int main(void) {
  BOOL suppress = FALSE;
  if (!SetUserObjectInformationW(GetCurrentProcess(), SUPPRESSION, &suppress, sizeof suppress)) event("refused");
  dispatch_timer(tick);
  event("returned");
  return 0;
}
