/* Wine's eh.h gives these C++ linkage, under which the runtime does not export them. */
#pragma once
#include <corecrt.h>

struct _EXCEPTION_POINTERS;
typedef void (*terminate_handler)();
typedef void (*terminate_function)();
typedef void (*unexpected_handler)();
typedef void (*unexpected_function)();
typedef void (*_se_translator_function)(unsigned int, struct _EXCEPTION_POINTERS *);

extern "C" {
__declspec(dllimport) __declspec(noreturn) void terminate() noexcept;
__declspec(dllimport) terminate_handler set_terminate(terminate_handler) noexcept;
__declspec(dllimport) terminate_handler _get_terminate();
__declspec(dllimport) unexpected_handler set_unexpected(unexpected_handler) noexcept;
__declspec(dllimport) unexpected_handler _get_unexpected();
__declspec(dllimport) _se_translator_function _set_se_translator(_se_translator_function);
__declspec(dllimport) bool __uncaught_exception();
__declspec(dllimport) int __uncaught_exceptions();

inline void unexpected() noexcept(false) {
  if (unexpected_handler handler = _get_unexpected()) handler();
  terminate();
}
}
