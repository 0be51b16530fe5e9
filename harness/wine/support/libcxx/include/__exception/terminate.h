// In place of libc++'s header. Its terminate would call the handler and abort by itself, and this is the runtime's.
#pragma once
#include <__config>
#include <eh.h>

namespace std {
using ::terminate;
} // namespace std
