#include "task.h"

struct Unschedulable : std::suspend_always {
  void await_suspend(std::coroutine_handle<>) { throw 42; }
};

static Task<> work() {
  try {
    co_await Unschedulable();
  } catch (int value) {
    event("coroutine caught %d", value);
  }
}

int main() {
  auto handle = work().handle;
  try {
    handle.resume();
  } catch (int) {
    event("resumer caught");
  }
  handle.destroy();
}
