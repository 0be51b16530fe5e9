#include <exception>

#include "probe.h"

int main() {
  try {
    event("rethrowing");
    std::rethrow_exception(std::exception_ptr());
  } catch (const std::bad_exception &) {
    event("bad_exception");
  }
}
