#include <thread>

#include "probe.h"

static void work() {
  event("throwing");
  throw 42;
}

int main() {
  try {
    std::thread(work).join();
    event("joined");
  } catch (int) {
    event("caught");
  }
}
