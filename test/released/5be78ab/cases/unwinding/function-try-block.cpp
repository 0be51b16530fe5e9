#include "probe.h"

static void thrower() { throw 42; }

struct Whole {
  Noisy member;
  Whole() try : member("member") {
    probe_call(thrower);
  } catch (int) {
    event("own handler");
  }
};

int main() {
  try {
    Whole whole;
    event("constructed");
  } catch (int) {
    event("caught");
  }
}
