#include <new>

#include "probe.h"

static volatile size_t too_much = static_cast<size_t>(-1) - 0xFFFFF;
static void *volatile block;

int main() {
  block = operator new(too_much, std::nothrow);
  event("nothrow %s", block ? "allocated" : "null");
  try {
    block = operator new(too_much);
    event("plain %s", block ? "allocated" : "null");
  } catch (const std::bad_alloc &) {
    event("bad_alloc");
  }
}
