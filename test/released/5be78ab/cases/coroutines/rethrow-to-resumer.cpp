#include "task.h"

static void thrower() { throw 42; }

static Task<true> work() {
  probe_call(thrower);
  co_return;
}

int main() {
  auto handle = work().handle;
  try {
    handle.resume();
  } catch (int value) {
    event("caught %d", value);
  }
  event(handle.done() ? "done" : "not done");
  handle.destroy();
}
