#define WIN32_LEAN_AND_MEAN
#include <windows.h>

/* Runs a message loop until it has dispatched one tick of a timer. */
static void dispatch_timer(TIMERPROC procedure) {
  MSG message;
  SetTimer(NULL, 0, USER_TIMER_MINIMUM, procedure);
  GetMessageA(&message, NULL, WM_TIMER, WM_TIMER);
  DispatchMessageA(&message);
}
