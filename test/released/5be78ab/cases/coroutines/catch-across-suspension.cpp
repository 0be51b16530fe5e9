#include "task.h"

static void thrower() { throw 42; }

static Task<> work() {
  try {
    Noisy object("local");
    co_await std::suspend_always();
    probe_call(thrower);
  } catch (int value) {
    event("caught %d", value);
  }
}

int main() {
  auto handle = work().handle;
  handle.resume();
  event("suspended");
  handle.resume();
  handle.destroy();
}
