#include <crtdbg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "probe.h"

static void handler(const wchar_t *expression, const wchar_t *, const wchar_t *, unsigned, uintptr_t) {
  event("handler %s the expression", expression ? "with" : "without");
}

int main() {
  char tiny[2];
  _CrtSetReportMode(_CRT_ASSERT, 0);
  _set_invalid_parameter_handler(handler);
  strcpy_s(tiny, sizeof tiny, "too long");
}
