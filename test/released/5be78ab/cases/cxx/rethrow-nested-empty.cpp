#include <exception>

#include "probe.h"

int main() {
  try {
    event("try");
    std::nested_exception().rethrow_nested();
  } catch (...) {
    event("caught");
  }
}
