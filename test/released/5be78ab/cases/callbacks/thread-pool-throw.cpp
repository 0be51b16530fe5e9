#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "probe.h"

static void CALLBACK work(PTP_CALLBACK_INSTANCE, void *, PTP_WORK) {
  event("throwing");
  throw 42;
}

int main() {
  PTP_WORK item = CreateThreadpoolWork(work, nullptr, nullptr);
  SubmitThreadpoolWork(item);
  WaitForThreadpoolWorkCallbacks(item, FALSE);
  event("returned");
}
