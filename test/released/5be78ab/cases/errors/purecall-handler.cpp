#include <stdlib.h>

#include "probe.h"

struct Base {
  Base() {
    Base *volatile self = this;
    self->work();
  }
  virtual void work() = 0;
};

struct Derived : Base {
  void work() override { event("derived"); }
};

static void handler() { event("handler"); }

int main() {
  _set_purecall_handler(handler);
  Derived object;
}
