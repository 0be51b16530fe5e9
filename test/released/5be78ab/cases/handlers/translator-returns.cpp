#include <eh.h>

#include "probe.h"

static void fault() { *probe_null() = 1; }
static void decline(unsigned int, _EXCEPTION_POINTERS *) {}

int main() {
  _set_se_translator(decline);
  try {
    probe_call(fault);
  } catch (unsigned int) {
    event("translated");
  } catch (...) {
    event("untranslated");
  }
}
