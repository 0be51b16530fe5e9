/* Linked into every Windows probe and its DLLs, before their own initialisers. It handles nothing and ends nothing. */
#define _CRT_SECURE_NO_WARNINGS
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#include <crtdbg.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "notes.h"
#include "watch-abort.h"

static volatile struct Notes *notes;

/* A handler that exits or jumps away has kept `abort` from ending the program. */
static void __cdecl on_abort(int number) {
  call_probes_handler(number);
  notes->aborted = 1;
}

static LONG WINAPI note_exception(EXCEPTION_POINTERS *exception) {
  DWORD code = exception->ExceptionRecord->ExceptionCode;
  /* Wine raises this for a function that it lacks. That spoils the run even if the probe handles it. */
  if (code == 0x80000100) notes->called_stub = 1;
  notes->raised[(unsigned long)(InterlockedIncrement((LONG *)&notes->raised_count) - 1) % RAISED_KEPT] = code;
  return EXCEPTION_CONTINUE_SEARCH;
}

/*
 * Windows leaves a thread only a few pages in which to handle a stack overflow, and on a processor with AMX its record of
 * the registers takes three. A thread with a very small stack gets less, or it would overflow sooner than it should.
 */
static void guarantee_stack(void) {
  enum { GUARANTEE = 64 * 1024 };
  MEMORY_BASIC_INFORMATION stack;
  ULONG_PTR quarter;
  ULONG bytes;
  if (!VirtualQuery(&stack, &stack, sizeof stack)) return;
  quarter = ((ULONG_PTR)stack.BaseAddress + stack.RegionSize - (ULONG_PTR)stack.AllocationBase) / 4;
  bytes = quarter < GUARANTEE ? (ULONG)quarter : GUARANTEE;
  SetThreadStackGuarantee(&bytes);
}

#ifdef EHMATRIX_DLL

#ifdef _MSC_VER
__declspec(dllexport) int ehmatrix_dll; /* with no export, the linker writes no import library */
#endif

static void note_start(void) {
  /* A DLL that the program loads later may be unloaded again, and the program's own handler serves it. */
  if (!notes->started && !notes->dll_started) AddVectoredExceptionHandler(1, note_exception);
  notes->dll_started = 1;
}

#else

static void __cdecl note_exit(void) {
  const char *locale = setlocale(LC_CTYPE, NULL), *dot = locale ? strrchr(locale, '.') : NULL;
  notes->exited = 1;
  if (dot) notes->code_page = strtoul(dot + 1, NULL, 10);
}

/* At ExitProcess Wine 8 calls no TLS callback of the program, but it does end the thread's fiber-local values. */
static DWORD fiber_slot = FLS_OUT_OF_INDEXES;
static FARPROC is_shutting_down;

static void NTAPI note_fiber_end(void *value) {
  (void)value;
  if (((BOOLEAN(NTAPI *)(void))is_shutting_down)()) notes->detached = 1;
}

static void NTAPI on_thread(void *module, DWORD reason, void *reserved) {
  (void)reserved;
  if (reason == DLL_PROCESS_ATTACH || reason == DLL_THREAD_ATTACH) guarantee_stack();
  if (notes && reason == DLL_PROCESS_DETACH) notes->detached = 1;
  if (reason == DLL_THREAD_ATTACH && fiber_slot != FLS_OUT_OF_INDEXES) FlsSetValue(fiber_slot, module);
}

/* The loader calls what is in this section, if the program has the directory that `_tls_used` is. */
extern const IMAGE_TLS_DIRECTORY _tls_used;
const void *ehmatrix_tls_used = &_tls_used;
#ifdef _MSC_VER
#pragma section(".CRT$XLB", read)
__declspec(allocate(".CRT$XLB"))
#else
__attribute__((section(".CRT$XLB"), used))
#endif
const PIMAGE_TLS_CALLBACK ehmatrix_on_thread = on_thread;

static void note_start(void) {
  is_shutting_down = GetProcAddress(GetModuleHandleA("ntdll.dll"), "RtlDllShutdownInProgress");
  if (is_shutting_down) fiber_slot = FlsAlloc(note_fiber_end);
  on_thread(&fiber_slot, DLL_THREAD_ATTACH, NULL);
  notes->started = 1;
  atexit(note_exit);
  AddVectoredExceptionHandler(1, note_exception);
}

#endif

static void take_notes(void) {
  char name[40];
  BOOL is_loaded_at_start;
  sprintf(name, NOTES_NAME, (unsigned long)GetCurrentProcessId());
  notes = (struct Notes *)MapViewOfFile(OpenFileMappingA(FILE_MAP_WRITE, FALSE, name), FILE_MAP_WRITE, 0, 0, 0);
  if (!notes) return; /* not started by the launcher */
  is_loaded_at_start = !notes->started;
  note_start();
  /* A handler would let raise(SIGABRT) survive, so it is only set in a second run, whose ending is not recorded. */
  if (notes->options & WATCH_ABORT) watch_abort(is_loaded_at_start);
}

static void __cdecl start(void) {
#ifdef EHMATRIX_DLL /* its initialisers run before the program's `on_thread` */
  guarantee_stack();
#endif
  take_notes();
  if (!notes || !(notes->options & LEAVE_BUFFERED)) {
    setvbuf(stdout, NULL, _IONBF, 0);
    setvbuf(stderr, NULL, _IONBF, 0);
  }
#ifdef _DEBUG /* the debug runtimes would wait in a dialog */
  _set_abort_behavior(0, _WRITE_ABORT_MSG);
  _CrtSetReportMode(_CRT_ERROR, _CRTDBG_MODE_FILE);
  _CrtSetReportFile(_CRT_ERROR, _CRTDBG_FILE_STDERR);
  _CrtSetReportMode(_CRT_ASSERT, _CRTDBG_MODE_FILE);
  _CrtSetReportFile(_CRT_ASSERT, _CRTDBG_FILE_STDERR);
#endif
}

#ifdef _MSC_VER
#pragma section(".CRT$XCB", read)
__declspec(allocate(".CRT$XCB")) void(__cdecl *ehmatrix_start)(void) = start;
#else
__attribute__((constructor(101))) static void start_first(void) { start(); }
#endif
