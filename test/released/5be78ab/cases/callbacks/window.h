#define WIN32_LEAN_AND_MEAN
#include <windows.h>

/* A message-only window, which needs no screen. */
static HWND make_window(WNDPROC procedure) {
  static WNDCLASSA type;
  type.lpfnWndProc = procedure;
  type.lpszClassName = "probe";
  RegisterClassA(&type);
  return CreateWindowA("probe", "", 0, 0, 0, 0, 0, HWND_MESSAGE, NULL, NULL, NULL);
}
