#include "probe.h"

int main() {
  int n = 0;
  try {
    n = 12345;
    throw 1;
  } catch (...) {
    try {
      try {
        throw 2;
      } catch (char) {
        n += 7;
      }
    } catch (...) {
      event("%s", probe_opaque(n) == 12345 ? "kept" : "lost");
    }
  }
}
