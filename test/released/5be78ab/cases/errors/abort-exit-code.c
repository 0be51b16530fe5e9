#include <stdlib.h>

#include "probe.h"

int main(void) {
  event("aborting");
  abort();
}
