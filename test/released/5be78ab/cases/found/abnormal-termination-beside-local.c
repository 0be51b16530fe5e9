#include <excpt.h>

#include "probe.h"

int main(void) {
  int result = probe_opaque(0);
  __try {
    return result;
  } __finally {
    event("%s", AbnormalTermination() ? "abnormal" : "normal");
  }
  return 1;
}
