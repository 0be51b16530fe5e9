#include <typeinfo>

#include "probe.h"

struct Shape {
  virtual ~Shape() {}
};
struct Circle : Shape {};

// Its pointer to the virtual table is null, as in memory that was freed and cleared.
static void *cleared[4];
static Shape *volatile shape = reinterpret_cast<Shape *>(cleared);

int main() {
  try {
    event("try");
    event("%s", dynamic_cast<Circle *>(shape) ? "circle" : "other");
  } catch (const std::bad_typeid &) {
    event("bad_typeid");
  }
}
