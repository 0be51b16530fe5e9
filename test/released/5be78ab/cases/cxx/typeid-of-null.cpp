#include <typeinfo>

#include "probe.h"

struct Shape {
  virtual ~Shape() {}
};

static Shape *volatile shape;

int main() {
  try {
    Shape *null = shape;
    event("%s", typeid(*null).name());
  } catch (const std::bad_typeid &) {
    event("bad_typeid");
  }
}
