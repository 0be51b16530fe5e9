#include <future>

#include "probe.h"

int main() {
  std::future<int> result = std::async(std::launch::async, []() -> int { throw 42; });
  result.wait();
  event("finished");
  try {
    result.get();
  } catch (int value) {
    event("caught %d", value);
  }
}
