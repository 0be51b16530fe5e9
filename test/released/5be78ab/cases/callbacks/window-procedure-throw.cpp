#include "probe.h"
#include "window.h"

static LRESULT CALLBACK procedure(HWND window, UINT message, WPARAM w, LPARAM l) {
  if (message != WM_APP) return DefWindowProcA(window, message, w, l);
  event("throwing");
  throw 42;
}

static void send() { SendMessageA(make_window(procedure), WM_APP, 0, 0); }

int main() {
  try {
    probe_call(send);
    event("returned");
  } catch (int) {
    event("caught");
  }
}
