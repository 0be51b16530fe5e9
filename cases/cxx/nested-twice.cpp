#include <exception>

#include "probe.h"

struct Error {
  int level;
  explicit Error(int n) : level(n) {}
  virtual ~Error() {}
};

static void print(const Error &error) {
  event("level %d", error.level);
  try {
    std::rethrow_if_nested(error);
  } catch (const Error &inner) {
    print(inner);
  }
}

static void fail(int level) {
  if (level == 1) throw Error(1);
  try {
    fail(level - 1);
  } catch (...) {
    std::throw_with_nested(Error(level));
  }
}

int main() {
  try {
    fail(3);
  } catch (const Error &error) {
    print(error);
  }
}
