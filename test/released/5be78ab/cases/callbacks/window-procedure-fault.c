#include "probe.h"
#include "window.h"

static LRESULT CALLBACK procedure(HWND window, UINT message, WPARAM w, LPARAM l) {
  if (message == WM_CREATE) {
    event("WM_CREATE");
    *probe_null() = 1;
  }
  return DefWindowProcA(window, message, w, l);
}

int main(void) {
  make_window(procedure);
  event("returned");
  return 0;
}
