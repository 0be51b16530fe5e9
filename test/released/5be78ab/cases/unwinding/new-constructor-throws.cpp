#include <stdlib.h>

#include "probe.h"

static void thrower() { throw 42; }
static int built;

struct Element {
  int number = ++built;
  Element() {
    if (number == 3) probe_call(thrower);
  }
  ~Element() { event("~%d", number); }
  static void *operator new[](size_t size) { return malloc(size); }
  static void operator delete[](void *block) { event("freed"), free(block); }
};

int main() {
  try {
    delete[] new Element[4];
  } catch (int) {
    event("caught");
  }
}
