#include <cstdlib>
#include <exception>

#include "probe.h"

__declspec(dllimport) void library_terminate();

static void handler() {
  event("handler");
  std::exit(7);
}

int main() {
  std::set_terminate(handler);
  library_terminate();
}
