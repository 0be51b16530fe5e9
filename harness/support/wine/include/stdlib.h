/* Wine's stdlib.h expects atexit in a DLL. It belongs to the start-up code, since each module has its own list. */
#pragma once

#define atexit wine_atexit
#include_next <stdlib.h>
#undef atexit

#ifdef __cplusplus
extern "C" {
#endif
int atexit(void (*)(void));
int at_quick_exit(void (*)(void));
__declspec(dllimport) __declspec(noreturn) void quick_exit(int);
#ifdef __cplusplus
}
#endif
