#include <coroutine>

#include "probe.h"

struct Eager {
  struct promise_type {
    Eager get_return_object() { return {}; }
    std::suspend_never initial_suspend() { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    void return_void() {}
    void unhandled_exception() { throw; }
  };
};

struct Error {
  int code;
};

static Eager work() {
  throw Error{42};
  co_return;
}

int main() {
  try {
    work();
  } catch (const Error &error) {
    // Uses the stack, which overwrites an object that lies in a frame that has ended.
    event("caught");
    event(error.code == 42 ? "intact" : "overwritten");
  }
}
