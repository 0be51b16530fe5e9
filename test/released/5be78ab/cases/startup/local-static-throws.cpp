#include "probe.h"

static int attempts;

static void fail() { throw 42; }

static int connect() {
  event("attempt %d", ++attempts);
  if (attempts == 1) probe_call(fail);
  return attempts;
}

static void use() {
  static int connection = connect();
  event("using %d", connection);
}

int main() {
  try {
    probe_call(use);
  } catch (int) {
    event("caught");
  }
  probe_call(use);
}
