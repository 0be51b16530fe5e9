#include "probe.h"

struct Problem {
  int code;
};

PROBE_NOINLINE void fail() { throw Problem{12}; }

int main() {
  try {
    event("try");
    fail();
  } catch (const Problem &problem) {
    event(problem.code == 12 ? "right object" : "wrong object");
  }
}
