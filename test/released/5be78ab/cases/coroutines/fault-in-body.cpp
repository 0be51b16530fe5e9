#include "task.h"

static void fault() { *probe_null() = 1; }

static Task<> work() {
  event("running");
  probe_call(fault);
  co_return;
}

int main() {
  auto handle = work().handle;
  handle.resume();
  handle.destroy();
}
