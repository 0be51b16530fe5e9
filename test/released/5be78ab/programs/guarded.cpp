#include <cstdio>

struct Guard {
  ~Guard() { std::puts("released"); }
};

int* volatile nowhere;

__declspec(noinline) void store() {
  Guard guard;
  *nowhere = 1;
}

int main() {
  try {
    throw 1;
  } catch (int) {
    std::puts("thrown");
  }
  try {
    store();
  } catch (...) {
    std::puts("caught");
  }
}
