#include <exception>

#include "probe.h"

int main() {
  try {
    throw std::exception("text");
  } catch (const std::exception &error) {
    event("%s", error.what());
  }
}
