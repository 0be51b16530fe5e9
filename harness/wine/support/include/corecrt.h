/*
 * Every header of the C runtime and of Win32 starts here. The headers beside this one add to Wine's what Microsoft's have.
 *
 * A declaration may be repeated, but a definition may not. So where some version of Wine defines a name that we define too, a macro
 * renames Wine's while its header is read. That works without knowing which version began to define it.
 */
#pragma once

/* Otherwise WCHAR is char16_t, and no wide literal fits it. */
#define WINE_UNICODE_NATIVE
#if defined _M_IX86 && !defined _USE_32BIT_TIME_T
/* Microsoft's time_t has 64 bits on x86 too, where Wine would choose 32. */
typedef __int64 time_t;
#define _TIME_T_DEFINED
#include_next <corecrt.h>
#undef _USE_32BIT_TIME_T
#else
#include_next <corecrt.h>
#endif

#ifdef __cplusplus
#define _CRT_BEGIN_C_HEADER extern "C" {
#define _CRT_END_C_HEADER }
#else
#define _CRT_BEGIN_C_HEADER
#define _CRT_END_C_HEADER
#endif

#define _CRT_STRINGIZE_(text) #text
#define _CRT_STRINGIZE(text) _CRT_STRINGIZE_(text)
#define _CRT_WIDE_(text) L##text
#define _CRT_WIDE(text) _CRT_WIDE_(text)
#define _CRT_CONCATENATE_(left, right) left##right
#define _CRT_CONCATENATE(left, right) _CRT_CONCATENATE_(left, right)
#define _CRT_ALIGN(bytes) __declspec(align(bytes))
#define _CRT_DEPRECATE_TEXT(text) __declspec(deprecated(text))
#define _CRT_UNUSED(value) (void)value

/* Has the linker take one function of a DLL for another. On x86 the symbol of a C name starts with an underscore. */
#define __EHMATRIX_IMPORT_AS(declared, exported) \
  __pragma(comment(linker, "/alternatename:__imp_" _CRT_STRINGIZE(__USER_LABEL_PREFIX__) #declared "=__imp_" _CRT_STRINGIZE(__USER_LABEL_PREFIX__) #exported))

typedef size_t rsize_t;
#define RSIZE_MAX (~(size_t)0 >> 1)

/*
 * Portable code says `#define strdup _strdup` before its includes. That is harmless to Microsoft's declaration, but it would turn
 * Wine's inline definition into one that calls itself. These set such a macro aside while Wine's header is read.
 */
#define __EHMATRIX_SAVE(name) __pragma(push_macro(#name))
#define __EHMATRIX_RESTORE(name) __pragma(pop_macro(#name))

#ifndef _CRT_SECURE_CPP_NOTHROW
#define _CRT_SECURE_CPP_NOTHROW throw()
#endif

/*
 * In C++, an overload of a _s function that takes its size from an array. The second form is for one that ends in `...`.
 * Later versions of Wine have some of these, without the exception specification. The attribute makes ours distinct, and preferred.
 */
#ifdef __cplusplus
#define __EHMATRIX_PREFERRED _CRT_SECURE_CPP_NOTHROW __attribute__((enable_if(true, "")))
#define __EHMATRIX_SIZED(name, parameters, arguments) \
  extern "C++" template <size_t _Size> inline int name parameters __EHMATRIX_PREFERRED { return name arguments; }
#define __EHMATRIX_SIZED_FORMAT(name, parameters, call) \
  extern "C++" template <size_t _Size> inline int name parameters __EHMATRIX_PREFERRED __EHMATRIX_WITH_LIST(_Format, call)
#else
#define __EHMATRIX_SIZED(name, parameters, arguments)
#define __EHMATRIX_SIZED_FORMAT(name, parameters, call)
#endif

/* The body of a function that hands its `...` to `call`, as _List. */
#define __EHMATRIX_WITH_LIST(last, call) \
  {                                      \
    __builtin_va_list _List;             \
    __builtin_va_start(_List, last);     \
    int _Result = call;                  \
    __builtin_va_end(_List);             \
    return _Result;                      \
  }
