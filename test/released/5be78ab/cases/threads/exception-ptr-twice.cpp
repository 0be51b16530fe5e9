#include <exception>

#include "probe.h"

int main() {
  try {
    throw 42;
  } catch (int) {
    std::exception_ptr first = std::current_exception(), second = std::current_exception();
    event(first == second ? "equal" : "unequal");
  }
}
