#include "error.h"

extern "C" __declspec(dllexport) void throw_error() noexcept(false) { throw Error(); }
