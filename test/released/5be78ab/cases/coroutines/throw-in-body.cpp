#include "task.h"

static void thrower() { throw 42; }

static Task<> work() {
  Noisy object("local");
  probe_call(thrower);
  co_return;
}

int main() {
  auto handle = work().handle;
  handle.resume();
  event(handle.done() ? "done" : "not done");
  handle.destroy();
}
