#include <stdlib.h>

#include "probe.h"

__declspec(dllimport) void use_library(void);

int main(void) {
  use_library();
  abort();
}
