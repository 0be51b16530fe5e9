#include <exception>

#include "probe.h"

__declspec(dllexport) void library_terminate() {
  event("terminating");
  std::terminate();
}
