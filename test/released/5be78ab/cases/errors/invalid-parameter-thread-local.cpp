#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "probe.h"

static void global(const wchar_t *expression, const wchar_t *, const wchar_t *, unsigned, uintptr_t) {
  event("global %s the expression", expression ? "with" : "without");
}

static void local(const wchar_t *expression, const wchar_t *, const wchar_t *, unsigned, uintptr_t) {
  event("local %s the expression", expression ? "with" : "without");
}

int main() {
  char tiny[2];
  _set_thread_local_invalid_parameter_handler(local);
  _set_invalid_parameter_handler(global);
  strcpy_s(tiny, sizeof tiny, "too long");
}
