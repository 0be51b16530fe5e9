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

int main() {
  try {
    event("try");
    Derived object;
  } catch (...) {
    event("caught");
  }
}
