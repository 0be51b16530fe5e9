/* Wine's windows.h, with what it lacks. */
#pragma once

/* Wine defines this itself, and clang already has it built in. */
#define _InterlockedCompareExchange128 wine_InterlockedCompareExchange128
#include_next <windows.h>
#undef _InterlockedCompareExchange128

EXTERN_C WINBASEAPI BOOL WINAPI SetThreadStackGuarantee(ULONG *);
