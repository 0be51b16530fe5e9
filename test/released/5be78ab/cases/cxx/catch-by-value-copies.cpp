#include "probe.h"

struct Error {
  const char *name;
  explicit Error(const char *text) : name(text) {}
  Error(const Error &) : name("copy") { event("copied"); }
  ~Error() { event("~%s", name); }
};

static void thrower() {
  Noisy local("local");
  throw Error("thrown");
}

int main() {
  try {
    probe_call(thrower);
  } catch (Error error) {
    event("caught %s", error.name);
  }
}
