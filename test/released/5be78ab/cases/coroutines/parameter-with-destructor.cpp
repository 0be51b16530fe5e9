#include "task.h"

struct Owner {
  bool owns = true;
  Owner() = default;
  Owner(Owner &&other) noexcept { other.owns = false; }
  ~Owner() {
    if (owns) event("released");
  }
};

static Task<> work(Owner) {
  event("running");
  co_return;
}

int main() {
  auto handle = work(Owner()).handle;
  handle.resume();
  handle.destroy();
}
