#include <new>

#include "probe.h"

static volatile size_t too_much = static_cast<size_t>(-1) - 0xFFFFF;
static void *volatile block;

static void handler() {
  static int calls;
  event("handler %d", ++calls);
  if (calls == 2) std::set_new_handler(nullptr);
}

int main() {
  std::set_new_handler(handler);
  try {
    block = operator new(too_much);
  } catch (const std::bad_alloc &) {
    event("bad_alloc");
  }
}
