/* The handlers for an allocation that fails. Wine has no such header. */
#pragma once
#include <vcruntime_new.h>

#ifdef __cplusplus
extern "C++" {
namespace std {
typedef void (*new_handler)();
new_handler set_new_handler(new_handler) noexcept;
new_handler get_new_handler() noexcept;
} // namespace std
}

extern "C" {
#endif
typedef int (*_PNH)(size_t);
_PNH _query_new_handler(void);
_PNH _set_new_handler(_PNH);
__declspec(dllimport) int _query_new_mode(void);
__declspec(dllimport) int _set_new_mode(int);
#ifdef __cplusplus
}
#endif
