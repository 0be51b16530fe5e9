#include <new.h>
#include <stdlib.h>

#include "probe.h"

// More than any process can have, yet not so much that malloc refuses it without trying.
static volatile size_t too_much = static_cast<size_t>(-1) - 0xFFFFF;
static void *volatile block;

static int handler(size_t) {
  static int calls;
  event("handler %d", ++calls);
  return calls < 2;
}

int main() {
  _set_new_handler(handler);
  for (int mode = 0; mode < 2; mode++) {
    _set_new_mode(mode);
    block = malloc(too_much);
    event("mode %d %s", mode, block ? "allocated" : "null");
  }
}
