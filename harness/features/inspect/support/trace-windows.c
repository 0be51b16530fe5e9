/*
 * Linked into a probe by `ehmatrix inspect`. It logs each exception, its stack, and what each handler did with it.
 * It does nothing unless the file ehmatrix-trace is in the current folder, so the program can also be run in a debugger.
 * That file starts with a letter for the ending to watch (a: abort, f: fast fail), then /the/probe's/modules/.
 */
#define _CRT_SECURE_NO_WARNINGS
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#include <stdlib.h>
#include <string.h>

#if (defined _M_X64 || defined __x86_64__) && !defined _M_ARM64EC
#define TRACE_X64
#endif
#include "watch-abort.h"
#include "trace-log.h"
#include "trace-handlers.h"
#include "trace-stack.h"
#if defined TRACE_X64 || defined _M_IX86 || defined __i386__
#include "trace-fast-fail.h"
#else
#define watch_fast_fails()
#define is_our_breakpoint(record) FALSE
#define pass_fast_fail(exception) EXCEPTION_CONTINUE_SEARCH
#endif

enum { MAX_EXCEPTIONS = 200 };
#define MICROSOFT_THROW 0xE06D7363
#define GCC_THROW 0x20474343

#ifdef _MSC_VER

/* The third parameter leads to the list of types that can catch the object, and the first of those is its own. */
static const char *thrown_type(const EXCEPTION_RECORD *record) {
  typedef char *(__cdecl * Undecorate)(char *, const char *, int, void *(__cdecl *)(size_t), void(__cdecl *)(void *), unsigned short);
  static char name[600];
  const ULONG_PTR base = record->NumberParameters > 3 ? record->ExceptionInformation[3] : 0;
  const DWORD *info = (DWORD *)record->ExceptionInformation[2], *types, *type;
  const char *decorated;
  HMODULE runtime = GetModuleHandleA("vcruntime140.dll");
  Undecorate undecorate = (Undecorate)GetProcAddress(runtime ? runtime : GetModuleHandleA("vcruntime140d.dll"), "__unDName");
  if (record->ExceptionCode != MICROSOFT_THROW || record->NumberParameters < 3) return NULL;
  if (!info) return "(rethrow)";
  if (!module_at(info)) return NULL;
  types = (DWORD *)(base + info[3]);
  type = (DWORD *)(base + types[1]);
  decorated = (char *)(base + type[1]) + 2 * sizeof(void *);
  return undecorate && undecorate(name, decorated + 1, sizeof name, malloc, free, 0x2800) ? name : decorated;
}

#else

char *__cxa_demangle(const char *, char *, size_t *, int *);

/* The Itanium C++ ABI puts the type ten pointers before the unwinder's header. */
static const char *thrown_type(const EXCEPTION_RECORD *record) {
  enum { TYPE = -10 };
  void **header = (void **)record->ExceptionInformation[0], **type;
  const char *kind = (char *)header, *mangled, *name;
  int status;
  if (record->ExceptionCode != GCC_THROW || record->NumberParameters < 1 || !header) return NULL;
  if (kind[1] != '+' || kind[2] != '+' || kind[3] != 'C') return NULL;
  type = (void **)header[TYPE];
  /* For rethrow_exception, libstdc++ keeps the first object there instead. Its own header, of 64 bytes, ends where it starts. */
  if (kind[0] == 1 && kind[7] == 'G') type = (void **)(type - 8)[TYPE];
  if (!module_at(type)) return NULL;
  mangled = (char *)type[1] + (*(char *)type[1] == '*');
  name = __cxa_demangle(mangled, NULL, NULL, &status);
  return name ? name : mangled;
}

#endif

static void write_exception(const EXCEPTION_POINTERS *exception) {
  static LONG count;
  const EXCEPTION_RECORD *record = exception->ExceptionRecord;
  const DWORD code = record->ExceptionCode;
  const BOOL touches = (code == 0xC0000005 || code == 0xC0000006) && record->NumberParameters >= 2;
  if (++count > MAX_EXCEPTIONS) {
    stopped = 1;
    write_line("stopped", 0, 0, 0, NULL, NULL);
    return;
  }
  steps_since_raise = 0;
  write_line("raise", code, 0, 0, NULL, thrown_type(record));
  if (touches) write_line("touched", (DWORD)record->ExceptionInformation[0], 0, record->ExceptionInformation[1], NULL, NULL);
  write_stack(exception->ContextRecord, record->ExceptionAddress);
}

static LONG WINAPI on_exception(EXCEPTION_POINTERS *exception) {
  const DWORD code = exception->ExceptionRecord->ExceptionCode, error = GetLastError();
  const BOOL is_debug_output = code == 0x40010006 || code == 0x4001000A;
  if (is_our_breakpoint(exception->ExceptionRecord)) return pass_fast_fail(exception);
  if (stopped || is_debug_output || code == GCC_CLEANUP || !begin_writing()) return EXCEPTION_CONTINUE_SEARCH;
  write_exception(exception);
  end_writing();
  SetLastError(error);
  return EXCEPTION_CONTINUE_SEARCH;
}

static void __cdecl on_abort(int number) {
  static CONTEXT context;
  if (begin_writing()) {
    RtlCaptureContext(&context);
    write_line("abort", 0, 0, 0, NULL, NULL);
    write_stack(&context, PLACE_OF(&context));
    end_writing();
  }
  call_probes_handler(number);
}

static void __cdecl start_tracing(void) {
  const HANDLE self = GetCurrentProcess();
  /* Nobody else may write to it, so a child process of the probe is not traced. */
  const HANDLE file = CreateFileA("ehmatrix-trace", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
  char ending = 0;
  DWORD count;
  if (file == INVALID_HANDLE_VALUE) return;
  ReadFile(file, &ending, 1, &count, NULL);
  ReadFile(file, own_modules, sizeof own_modules - 1, &count, NULL);
  DuplicateHandle(self, GetStdHandle(STD_OUTPUT_HANDLE), self, &output, 0, FALSE, DUPLICATE_SAME_ACCESS);
  trace_file = file;
  log_line("started", 0, 0, 0, NULL);
  watch_global_handlers();
  if (ending == 'a') watch_abort(TRUE);
  if (ending == 'f') watch_fast_fails();
}

/* After start-windows.c, and before the probe's own initialisers. */
#ifdef _MSC_VER
#pragma section(".CRT$XCBT", read)
__declspec(allocate(".CRT$XCBT")) void(__cdecl *ehmatrix_start_tracing)(void) = start_tracing;
#else
__attribute__((constructor(102))) static void start_tracing_second(void) { start_tracing(); }
#endif
