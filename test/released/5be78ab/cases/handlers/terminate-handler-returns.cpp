#include <exception>

#include "probe.h"

static void handler() { event("handler"); }

int main() {
  std::set_terminate(handler);
  std::terminate();
}
