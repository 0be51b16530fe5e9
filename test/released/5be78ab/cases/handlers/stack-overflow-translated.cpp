#include <eh.h>
#include <malloc.h>

#include "probe.h"

static void translate(unsigned int code, _EXCEPTION_POINTERS *) { throw code; }

// The store after the call keeps the recursion from becoming a loop.
static void recurse() {
  volatile char frame[256];
  frame[0] = 1;
  probe_call(recurse);
  frame[1] = frame[0];
}

int main() {
  volatile unsigned int caught = 0;
  _set_se_translator(translate);
  try {
    probe_call(recurse);
  } catch (unsigned int code) {
    caught = code;
  }
  int restored = _resetstkoflw();
  event("0x%08X %s", caught, restored ? "recovered" : "not restored");
}
