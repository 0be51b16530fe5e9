/* Wine's excpt.h hides the compiler's SEH intrinsics unless asked. */
#pragma once

#ifdef __cplusplus
extern "C" {
#endif
#define USE_COMPILER_EXCEPTIONS
#include_next <excpt.h>
#ifdef __cplusplus
}
#endif

#define exception_code _exception_code
#define exception_info (struct _EXCEPTION_POINTERS *)_exception_info
#define abnormal_termination _abnormal_termination

/* Wine gives CONTEXT another tag, and reads this header before it does. */
#ifdef _M_IX86
#define _I386_CONTEXT _CONTEXT
#else
#define _AMD64_CONTEXT _CONTEXT
#endif

struct _EXCEPTION_RECORD;
struct _CONTEXT;
struct _DISPATCHER_CONTEXT;
#ifdef __cplusplus
extern "C"
#endif
EXCEPTION_DISPOSITION __C_specific_handler(struct _EXCEPTION_RECORD *, void *, struct _CONTEXT *, struct _DISPATCHER_CONTEXT *);
