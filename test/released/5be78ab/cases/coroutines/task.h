#include <coroutine>

#include "probe.h"

// A coroutine that starts at its first resume(). It reports an exception that leaves its body, and may pass it on.
template <bool rethrows = false> struct Task {
  struct promise_type {
    Task get_return_object() { return {std::coroutine_handle<promise_type>::from_promise(*this)}; }
    std::suspend_always initial_suspend() { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    void return_void() {}
    void unhandled_exception() {
      event("unhandled_exception");
      if (rethrows) throw;
    }
  };
  std::coroutine_handle<promise_type> handle;
};
