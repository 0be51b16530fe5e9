/* Wine's windows.h, with what it lacks. A macro that a later Wine has too is only defined again, which a system header may do. */
#pragma once
#include <corecrt.h>

/* Microsoft defines this before the structure with a member of the same name, so the member is renamed along with its uses. */
#ifdef UNICODE
#define DeleteFile DeleteFileW
#else
#define DeleteFile DeleteFileA
#endif

/* Wine defines these itself, and clang already has them built in. */
#define _InterlockedCompareExchange128 wine_InterlockedCompareExchange128
#ifdef _M_IX86
#define _InterlockedAnd64 wine_InterlockedAnd64
#define _InterlockedOr64 wine_InterlockedOr64
#define _InterlockedXor64 wine_InterlockedXor64
#define _InterlockedExchangeAdd64 wine_InterlockedExchangeAdd64
#define _InterlockedIncrement64 wine_InterlockedIncrement64
#define _InterlockedDecrement64 wine_InterlockedDecrement64
#define _InterlockedExchangePointer wine_InterlockedExchangePointer
#define _InterlockedCompareExchangePointer wine_InterlockedCompareExchangePointer
#endif
#include_next <windows.h>
#undef _InterlockedCompareExchange128
#ifdef _M_IX86
#undef _InterlockedAnd64
#undef _InterlockedOr64
#undef _InterlockedXor64
#undef _InterlockedExchangeAdd64
#undef _InterlockedIncrement64
#undef _InterlockedDecrement64
#undef _InterlockedExchangePointer
#undef _InterlockedCompareExchangePointer
_CRT_BEGIN_C_HEADER
__int64 _InterlockedAnd64(volatile __int64 *, __int64), _InterlockedOr64(volatile __int64 *, __int64);
__int64 _InterlockedXor64(volatile __int64 *, __int64), _InterlockedExchangeAdd64(volatile __int64 *, __int64);
__int64 _InterlockedIncrement64(volatile __int64 *), _InterlockedDecrement64(volatile __int64 *);
void *_InterlockedExchangePointer(void *volatile *, void *), *_InterlockedCompareExchangePointer(void *volatile *, void *, void *);
_CRT_END_C_HEADER
#endif

#include <rtlsupportapi.h>

/* Libraries look for this to learn whether windows.h has been read. */
#define _WINDOWS_

#define DECLSPEC_NOINLINE __declspec(noinline)
#define DECLSPEC_RESTRICT __declspec(restrict)
#define DECLSPEC_ALLOCATOR __declspec(allocator)
#define DECLSPEC_SAFEBUFFERS __declspec(safebuffers)
#define DECLSPEC_GUARDNOCF __declspec(guard(nocf))
#define IFACEMETHODIMP STDMETHODIMP
#define IFACEMETHODIMP_(type) STDMETHODIMP_(type)
#define RTL_NUMBER_OF(array) ARRAYSIZE(array)
#define _ARRAYSIZE(array) ARRAYSIZE(array)

#define MAXULONG_PTR (~(ULONG_PTR)0)
#define MAXLONG_PTR ((LONG_PTR)(MAXULONG_PTR >> 1))
#define MAXSIZE_T (~(SIZE_T)0)
#define MAXUINT (~(UINT)0)
#define MAXINT ((INT)(MAXUINT >> 1))
#define MAXUINT32 (~(UINT32)0)
#define MAXUINT64 (~(UINT64)0)
#define MAXULONGLONG (~(ULONGLONG)0)
#define Int32x32To64(left, right) ((__int64)(long)(left) * (__int64)(long)(right))
#define SYMBOLIC_LINK_FLAG_ALLOW_UNPRIVILEGED_CREATE 0x2

/* Exceptions */

#ifndef WIN32_NO_STATUS
#define STATUS_INVALID_PARAMETER ((DWORD)0xC000000D)
#endif
#define EXCEPTION_POSSIBLE_DEADLOCK STATUS_POSSIBLE_DEADLOCK
#define EXCEPTION_UNWINDING 0x2
#define EXCEPTION_EXIT_UNWIND 0x4
#define EXCEPTION_STACK_INVALID 0x8
#define EXCEPTION_NESTED_CALL 0x10
#define EXCEPTION_TARGET_UNWIND 0x20
#define EXCEPTION_COLLIDED_UNWIND 0x40
#define EXCEPTION_SOFTWARE_ORIGINATE 0x80
#define EXCEPTION_UNWIND (EXCEPTION_UNWINDING | EXCEPTION_EXIT_UNWIND | EXCEPTION_TARGET_UNWIND | EXCEPTION_COLLIDED_UNWIND)
#define IS_UNWINDING(flags) (((flags) & EXCEPTION_UNWIND) != 0)
#define IS_DISPATCHING(flags) (((flags) & EXCEPTION_UNWIND) == 0)
#define IS_TARGET_UNWIND(flags) ((flags) & EXCEPTION_TARGET_UNWIND)
#define CONTEXT_EXCEPTION_ACTIVE 0x08000000
#define CONTEXT_SERVICE_ACTIVE 0x10000000
#define CONTEXT_EXCEPTION_REQUEST 0x40000000
#define CONTEXT_EXCEPTION_REPORTING 0x80000000
#define FAIL_FAST_GENERATE_EXCEPTION_ADDRESS 0x1
#define FAIL_FAST_NO_HARD_ERROR_DLG 0x2
#define CaptureStackBackTrace RtlCaptureStackBackTrace

/* AddVectoredContinueHandler is left out, since Wine accepts such a handler and never calls it. */
_CRT_BEGIN_C_HEADER
WINBASEAPI void WINAPI RaiseFailFastException(EXCEPTION_RECORD *, CONTEXT *, DWORD);

/* Threads and processes */

WINBASEAPI BOOL WINAPI SetThreadStackGuarantee(ULONG *);
WINBASEAPI void WINAPI GetCurrentThreadStackLimits(ULONG_PTR *, ULONG_PTR *);
WINBASEAPI BOOL WINAPI IsThreadAFiber(void);
WINBASEAPI BOOL WINAPI CallbackMayRunLong(PTP_CALLBACK_INSTANCE);
WINBASEAPI BOOL WINAPI GetThreadGroupAffinity(HANDLE, GROUP_AFFINITY *);
WINBASEAPI BOOL WINAPI SetThreadGroupAffinity(HANDLE, const GROUP_AFFINITY *, GROUP_AFFINITY *);
WINBASEAPI BOOL WINAPI GetSystemTimes(FILETIME *, FILETIME *, FILETIME *);
WINBASEAPI BOOL WINAPI QueryUnbiasedInterruptTime(ULONGLONG *);
WINBASEAPI SIZE_T WINAPI GetLargePageMinimum(void);
WINBASEAPI WORD WINAPI GetActiveProcessorGroupCount(void);

/* Intrinsics, which the compiler supplies once they are declared */

void __int2c(void);
unsigned __int64 __rdtsc(void);
unsigned char _BitScanForward64(unsigned long *, unsigned __int64), _BitScanReverse64(unsigned long *, unsigned __int64);
__int64 _InterlockedExchange64(volatile __int64 *, __int64);
short _InterlockedCompareExchange16(volatile short *, short, short);
unsigned char _InterlockedCompareExchange128(volatile __int64 *, __int64, __int64, __int64 *);
_CRT_END_C_HEADER

#define DbgRaiseAssertionFailure() __int2c()
#define ReadTimeStampCounter() __rdtsc()
#define BitScanForward64 _BitScanForward64
#define BitScanReverse64 _BitScanReverse64
#define InterlockedExchange64 _InterlockedExchange64
#define InterlockedCompareExchange16 _InterlockedCompareExchange16
#define InterlockedIncrementAcquire _InterlockedIncrement
#define InterlockedIncrementRelease _InterlockedIncrement
#define InterlockedDecrementAcquire _InterlockedDecrement
#define InterlockedDecrementRelease _InterlockedDecrement
#define InterlockedCompareExchangeAcquire _InterlockedCompareExchange
#define InterlockedCompareExchangeRelease _InterlockedCompareExchange

/* C++ has these for unsigned types too, and a COM object's count of references is one. */
#ifdef __cplusplus
#define __EHMATRIX_UNSIGNED_INTERLOCKED(type, base, bits)                                                                          \
  inline type InterlockedIncrement(volatile type *_At) { return _InterlockedIncrement##bits((volatile base *)_At); }               \
  inline type InterlockedDecrement(volatile type *_At) { return _InterlockedDecrement##bits((volatile base *)_At); }               \
  inline type InterlockedExchange(volatile type *_At, type _New) { return _InterlockedExchange##bits((volatile base *)_At, _New); } \
  inline type InterlockedExchangeAdd(volatile type *_At, type _More) {                                                             \
    return _InterlockedExchangeAdd##bits((volatile base *)_At, _More);                                                             \
  }                                                                                                                                \
  inline type InterlockedCompareExchange(volatile type *_At, type _New, type _Old) {                                               \
    return _InterlockedCompareExchange##bits((volatile base *)_At, _New, _Old);                                                    \
  }
extern "C++" {
__EHMATRIX_UNSIGNED_INTERLOCKED(unsigned int, long, )
__EHMATRIX_UNSIGNED_INTERLOCKED(unsigned long, long, )
__EHMATRIX_UNSIGNED_INTERLOCKED(unsigned __int64, __int64, 64)
}
#endif
