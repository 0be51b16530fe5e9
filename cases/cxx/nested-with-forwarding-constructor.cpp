#include <exception>

#include "probe.h"

// Microsoft's throw_with_nested throws a class of this shape.
struct Wrapper {
  Wrapper() {}
  Wrapper(const Wrapper &) {}
  template <class T>
  Wrapper(T &&) { event("template"); }
};

int main() {
  try {
    throw Wrapper();
  } catch (...) {
    std::exception_ptr kept = std::current_exception();
    event("kept");
  }
}
