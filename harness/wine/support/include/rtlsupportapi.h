/* Wine 10 moved the unwinding functions here from winnt.h. It names no linkage for them, and expects NTSTATUS from elsewhere. */
#pragma once
#include <windef.h>

_CRT_BEGIN_C_HEADER
#if __has_include_next(<rtlsupportapi.h>)
__EHMATRIX_SAVE(NTSTATUS)
#undef NTSTATUS
#define NTSTATUS LONG
#include_next <rtlsupportapi.h>
__EHMATRIX_RESTORE(NTSTATUS)
#endif

NTSYSAPI WORD WINAPI RtlCaptureStackBackTrace(DWORD, DWORD, void **, DWORD *);
NTSYSAPI void *WINAPI RtlPcToFileHeader(void *, void **);
NTSYSAPI void RtlRestoreContext(CONTEXT *, EXCEPTION_RECORD *);
NTSYSAPI void WINAPI RtlUnwind(void *, void *, EXCEPTION_RECORD *, void *);
_CRT_END_C_HEADER
