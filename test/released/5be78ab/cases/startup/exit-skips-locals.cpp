#include <cstdlib>

#include "probe.h"

static Noisy global("global");

static void leave() { std::exit(7); }

int main() {
  Noisy local("local");
  probe_call(leave);
}
