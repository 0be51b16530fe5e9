#include "error.h"
#include "probe.h"

extern "C" __declspec(dllimport) void throw_error() noexcept(false);

static void call() { throw_error(); }

int main() {
  try {
    probe_call(call);
  } catch (const Error &error) {
    event("caught %s", error.what());
  } catch (...) {
    event("caught something else");
  }
}
