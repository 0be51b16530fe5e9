#include <excpt.h>

#include "probe.h"

PROBE_NOINLINE Noisy *describe() { return new Noisy("message"); }

static void fault() { *probe_null() = 1; }

// One such function crashes the compiler only by chance, so there are many, of two sizes.
template <int Copies>
PROBE_NOINLINE void guarded(void (*work)()) {
  __try {
    return work();
  } __except (EXCEPTION_EXECUTE_HANDLER) {
    Noisy *message = describe();
    event("handled");
    delete message;
    if constexpr (Copies % 2) {
      delete describe();
      delete describe();
      delete describe();
      delete describe();
    }
    if constexpr (Copies > 1) {
      if (probe_opaque(0)) guarded<Copies - 1>(work);
    }
  }
}

int main() { guarded<32>(fault); }
