/* Lets the compiler's own _setjmp record the frame, and says that longjmp unwinds, which /EHsc would otherwise deny. */
#pragma once
#include <corecrt.h>

#ifdef _M_IX86
typedef int jmp_buf[16];
#else
typedef struct __declspec(align(16)) _SETJMP_FLOAT128 {
  unsigned long long Part[2];
} SETJMP_FLOAT128;
typedef SETJMP_FLOAT128 jmp_buf[16];
#endif

#ifdef __cplusplus
extern "C" int _setjmp(jmp_buf);
extern "C" __declspec(noreturn) void longjmp(jmp_buf, int) noexcept(false);
#else
int _setjmp(jmp_buf);
__declspec(noreturn) void longjmp(jmp_buf, int);
#endif

#define setjmp _setjmp
#pragma comment(linker, "/alternatename:_setjmp=__intrinsic_setjmp")
