#include <stdlib.h>

#include "probe.h"

int main(void) {
  _set_abort_behavior(0, _WRITE_ABORT_MSG);
  event("aborting");
  abort();
}
