#include <future>

#include "probe.h"

static void fault() { *probe_null() = 1; }

int main() {
  event("starting");
  std::future<void> result = std::async(std::launch::async, [] { probe_call(fault); });
  result.wait();
  event("finished");
  try {
    result.get();
  } catch (...) {
    event("caught");
  }
}
