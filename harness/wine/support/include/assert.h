/* This replaces Wine's assert.h, which from Wine 10 says that a failed assertion never returns. Microsoft's lets the user ignore it. */
#include <corecrt.h>

#undef assert
#ifdef NDEBUG
#define assert(expression) ((void)0)
#else
#define assert(expression) (void)(!!(expression) || (_wassert(_CRT_WIDE(#expression), _CRT_WIDE(__FILE__), __LINE__), 0))
#endif

_CRT_BEGIN_C_HEADER
_ACRTIMP void _wassert(const wchar_t *, const wchar_t *, unsigned int);
_CRT_END_C_HEADER

#if !defined(__cplusplus) && __STDC_VERSION__ < 202311L
#define static_assert _Static_assert
#endif
