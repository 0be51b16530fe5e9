/* Exceptions, signals, threads and stack traces. */
#include <intrin.h>
#include <windows.h>
#include <winternl.h>
#include <DbgHelp.h>
#include <VersionHelpers.h>
#include <errhandlingapi.h>
#include <fenv.h>
#include <float.h>
#include <malloc.h>
#include <process.h>
#include <signal.h>
#include <stdlib.h>
#include "check.h"
#pragma comment(lib, "dbghelp")

extern IMAGE_DOS_HEADER __ImageBase;
C_ASSERT(_WIN32_WINNT >= _WIN32_WINNT_WIN10 && WINVER == _WIN32_WINNT);

static DWORD code_of(_In_ void (*run)(void)) {
  void (*volatile hidden)(void) = run;
  __try {
    hidden();
  } __except (IS_DISPATCHING((GetExceptionInformation())->ExceptionRecord->ExceptionFlags)) {
    return GetExceptionCode();
  }
  return 0;
}

_Raises_SEH_exception_ static void fail_assertion(void) { DbgRaiseAssertionFailure(); }
static void divide(void) { feraiseexcept(FE_DIVBYZERO); }

DECLSPEC_NOINLINE static void overflow(void) {
  void (*volatile again)(void) = overflow;
  again();
  again = NULL;
}

static void faults(void) {
  unsigned control;
  CHECK(code_of(fail_assertion) == STATUS_ASSERTION_FAILURE);
  for (int i = 0; i < 2; i++) CHECK(code_of(overflow) == STATUS_STACK_OVERFLOW && _resetstkoflw());
  _controlfp_s(&control, ~EM_ZERODIVIDE, MCW_EM);
  DWORD code = code_of(divide);
  _fpreset();
  CHECK(code == STATUS_FLOAT_DIVIDE_BY_ZERO);
}

DECLSPEC_NOINLINE static void traces(void) {
  void *frames[8], *module;
  DWORD64 base;
  CONTEXT context;
  struct _CONTEXT *by_tag = &context;
  STACKFRAME64 frame = {0};
  HANDLE process = GetCurrentProcess();
  CHECK(CaptureStackBackTrace(0, RTL_NUMBER_OF(frames), frames, NULL) >= 2 && frames[1] == _ReturnAddress());
  CHECK(RtlPcToFileHeader(frames[0], &module) == &__ImageBase);
  RtlCaptureContext(by_tag);
#ifdef _M_X64 /* x86 has no unwind tables */
  CHECK(RtlLookupFunctionEntry(context.Rip, &base, NULL) && base == (DWORD64)&__ImageBase);

  frame.AddrPC = (ADDRESS64){context.Rip, 0, AddrModeFlat};
  frame.AddrStack = (ADDRESS64){context.Rsp, 0, AddrModeFlat};
  frame.AddrFrame = (ADDRESS64){context.Rbp, 0, AddrModeFlat};
  CHECK(SymInitialize(process, NULL, FALSE) && SymLoadModuleEx(process, NULL, _pgmptr, NULL, base, 0, NULL, 0));
  CHECK(StackWalk64(IMAGE_FILE_MACHINE_AMD64, process, GetCurrentThread(), &frame, &context, NULL, SymFunctionTableAccess64,
                    SymGetModuleBase64, NULL));
  CHECK(frame.AddrReturn.Offset == (DWORD64)_ReturnAddress());
#endif
}

static unsigned __stdcall on_own_stack(void *outside) {
  ULONG_PTR low, high;
  GetCurrentThreadStackLimits(&low, &high);
  return low < (ULONG_PTR)&low && (ULONG_PTR)&low < high && !(low < (ULONG_PTR)outside && (ULONG_PTR)outside < high);
}

static void threads(void) {
  DWORD result;
  _beginthreadex_proc_type start = on_own_stack;
  HANDLE thread = (HANDLE)_beginthreadex(NULL, 0, start, &result, 0, NULL);
  CHECK(WaitForSingleObject(thread, INFINITE) == WAIT_OBJECT_0 && GetExitCodeThread(thread, &result) && result == 1);
  CHECK(!IsThreadAFiber() && ConvertThreadToFiber(NULL) && IsThreadAFiber() && ConvertFiberToThread());
  CHECK(IsWindowsVistaOrGreater() && !IsWindowsVersionOrGreater(99, 0, 0) && !IsWindowsServer());
}

static void on_float_signal(int number, int reason) {
  _fpreset();
  CHECK(reason == FPE_ZERODIVIDE);
  CHECK(((EXCEPTION_POINTERS *)_pxcptinfoptrs)->ExceptionRecord->ExceptionCode == STATUS_FLOAT_DIVIDE_BY_ZERO);
  puts("done");
  exit(0);
}

int main(void) {
  faults();
  traces();
  threads();
  signal(SIGFPE, (_crt_signal_t)on_float_signal);
  _clearfp();
  _controlfp(~EM_ZERODIVIDE, MCW_EM);
  divide();
}
