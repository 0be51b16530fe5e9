#include "probe.h"

struct Error {
  const char *name;
  explicit Error(const char *text) : name(text) {}
  Error(const Error &) : name("copy") { event("copied"); }
  ~Error() { event("~%s", name); }
};

static void thrower() { throw Error("thrown"); }

int main() {
  try {
    try {
      probe_call(thrower);
    } catch (Error first) {
      event("inner");
      throw;
    }
  } catch (Error second) {
    event("outer");
  }
}
