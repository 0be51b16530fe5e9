#include <thread>

#include "probe.h"

static void thrower() { throw 42; }

int main() {
  try {
    std::thread worker([] {});
    event("throwing");
    probe_call(thrower);
    worker.join();
  } catch (int) {
    event("caught");
  }
}
