#include <cstdlib>

#include "probe.h"

static void last() {
  event("throwing");
  throw 42;
}

// The compiler must not know that this is exit, or it would drop the handler.
static void (*volatile leave)(int) = std::exit;

int main() {
  std::atexit(last);
  try {
    leave(7);
  } catch (int) {
    event("caught");
    std::_Exit(0);
  }
}
