#include <exception>

#include "probe.h"

struct Error {
  int changes;
};

int main() {
  std::exception_ptr kept = std::make_exception_ptr(Error{0});
  for (int i = 0; i < 2; i++) {
    try {
      std::rethrow_exception(kept);
    } catch (Error &error) {
      event("changes %d", error.changes++);
    }
  }
}
