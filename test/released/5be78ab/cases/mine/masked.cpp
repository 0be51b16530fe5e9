#include <cstdio>
#include "greeting.h"
#if 0
#include \
  "unused.h"
#endif

int main() {
  int local = 0;
  std::printf("%s at %p\n", GREETING, static_cast<void*>(&local));
  std::fflush(stdout);
  std::fprintf(stderr, "level %d\n", LEVEL);
}
