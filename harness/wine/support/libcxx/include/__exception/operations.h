// In place of libc++'s header. The handlers are the runtime's own functions, as in Microsoft's library.
#pragma once
#include <__config>
#include <cstddef>
#include <eh.h>

namespace std {
using ::set_terminate;
using ::terminate_handler;
inline terminate_handler get_terminate() noexcept { return _get_terminate(); }
inline int uncaught_exceptions() noexcept { return __uncaught_exceptions(); }
inline bool uncaught_exception() noexcept { return __uncaught_exceptions() > 0; }

#if _LIBCPP_STD_VER <= 14
using ::set_unexpected;
using ::unexpected;
using ::unexpected_handler;
inline unexpected_handler get_unexpected() noexcept { return _get_unexpected(); }
#endif

class exception_ptr;
exception_ptr current_exception() noexcept;
[[noreturn]] void rethrow_exception(exception_ptr);
} // namespace std
