#include "probe.h"

static void thrower() { throw 42; }

static int initial() {
  event("throwing");
  probe_call(thrower);
  return 1;
}

thread_local int value = initial();

static void use() { event("value %d", value); }

int main() {
  try {
    probe_call(use);
  } catch (int) {
    event("caught");
  }
}
