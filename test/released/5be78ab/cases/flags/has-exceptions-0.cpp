#include <cstdlib>
#include <exception>

#include "probe.h"

static void handler() {
  event("handler");
  std::_Exit(7);
}

int main() {
  std::set_terminate(handler);
  event("terminating");
  std::terminate();
}
