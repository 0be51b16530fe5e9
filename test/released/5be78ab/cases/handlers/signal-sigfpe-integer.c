#include <signal.h>
#include <stdlib.h>

#include "probe.h"

static void on_fault(int number) {
  event("%s", number == SIGFPE ? "SIGFPE" : "another signal");
  exit(7);
}

int main(void) {
  signal(SIGFPE, on_fault);
  event("quotient %d", probe_opaque(7) / probe_opaque(0));
  return 0;
}
