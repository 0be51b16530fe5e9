/* What Microsoft's static start-up library gives a program, for clang-cl on Wine's import libraries, which lack it. */
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#include <corecrt_startup.h>
#include <stdlib.h>

#define IN_SECTION(name) __pragma(section(name, read)) __declspec(allocate(name))

__declspec(dllimport) void _initterm(const _PVFV *, const _PVFV *);
__declspec(dllimport) int _initterm_e(const _PIFV *, const _PIFV *);

/* The linker sorts these sections by name, so each pair brackets what the compiler put between. */
IN_SECTION(".CRT$XIA") const _PIFV __xi_a[] = {0};
IN_SECTION(".CRT$XIZ") const _PIFV __xi_z[] = {0};
IN_SECTION(".CRT$XCA") const _PVFV __xc_a[] = {0};
IN_SECTION(".CRT$XCZ") const _PVFV __xc_z[] = {0};
IN_SECTION(".CRT$XDA") const _PVFV __xd_a[] = {0};
IN_SECTION(".CRT$XDZ") const _PVFV __xd_z[] = {0};
IN_SECTION(".CRT$XLA") const PIMAGE_TLS_CALLBACK __xl_a[] = {0};
IN_SECTION(".CRT$XLZ") const PIMAGE_TLS_CALLBACK __xl_z[] = {0};

int _fltused = 1;
const void *const type_info_vftable[1] __asm__("??_7type_info@@6B@") = {0};
UINT_PTR __security_cookie = (UINT_PTR)0x2F5D6A1B93C4;

/* Both must keep the registers that hold arguments and results. Wine's own __chkstk touches no page. */
#ifdef _M_IX86
/* Here __chkstk also moves the stack pointer. __tls_array is where a thread's block points to its thread_local data. */
__asm__(".att_syntax\n"
        ".text\n"
        ".globl __tls_array\n"
        "__tls_array = 0x2C\n"
        ".globl \"@__security_check_cookie@4\"\n"
        "\"@__security_check_cookie@4\":\n"
        "  cmpl ___security_cookie, %ecx\n"
        "  jne 1f\n"
        "  retl\n"
        "1: movl $2, %ecx\n"
        "  int $0x29\n"
        ".globl __chkstk\n"
        "__chkstk:\n"
        "  pushl %ecx\n"
        "  leal 8(%esp), %ecx\n"
        "2: cmpl $4096, %eax\n"
        "  jbe 3f\n"
        "  subl $4096, %ecx\n"
        "  subl $4096, %eax\n"
        "  testb $0, (%ecx)\n"
        "  jmp 2b\n"
        "3: subl %eax, %ecx\n"
        "  testb $0, (%ecx)\n"
        "  movl %esp, %eax\n"
        "  movl %ecx, %esp\n"
        "  movl (%eax), %ecx\n"
        "  pushl 4(%eax)\n"
        "  retl\n");
#else
__asm__(".att_syntax\n"
        ".text\n"
        ".globl __security_check_cookie\n"
        "__security_check_cookie:\n"
        "  cmpq __security_cookie(%rip), %rcx\n"
        "  jne 1f\n"
        "  retq\n"
        "1: movl $2, %ecx\n"
        "  int $0x29\n"
        ".globl __chkstk\n"
        "__chkstk:\n"
        "  leaq 8(%rsp), %r10\n"
        "  movq %rax, %r11\n"
        "2: cmpq $4096, %r11\n"
        "  jbe 3f\n"
        "  subq $4096, %r10\n"
        "  subq $4096, %r11\n"
        "  testb $0, (%r10)\n"
        "  jmp 2b\n"
        "3: subq %r11, %r10\n"
        "  testb $0, (%r10)\n"
        "  retq\n");
#endif

/* thread_local */

#pragma section(".tls", read, write)
#pragma section(".tls$ZZZ", read, write)
__declspec(allocate(".tls")) char _tls_start = 0;
__declspec(allocate(".tls$ZZZ")) char _tls_end = 0;
ULONG _tls_index;
const IMAGE_TLS_DIRECTORY _tls_used = {(ULONG_PTR)&_tls_start, (ULONG_PTR)&_tls_end, (ULONG_PTR)&_tls_index, (ULONG_PTR)(__xl_a + 1)};

struct Destructor {
  _PVFV run;
  struct Destructor *next;
};
static __declspec(thread) struct Destructor *thread_destructors;
__declspec(thread) char __tls_guard;

int __tlregdtor(_PVFV run) {
  struct Destructor *added = malloc(sizeof *added);
  *added = (struct Destructor){run, thread_destructors};
  thread_destructors = added;
  return 0;
}

void __dyn_tls_on_demand_init(void) {
  if (__tls_guard) return;
  __tls_guard = 1;
  _initterm(__xd_a, __xd_z);
}

void NTAPI __dyn_tls_init(void *module, DWORD reason, void *reserved) {
  if (reason == DLL_THREAD_ATTACH) __dyn_tls_on_demand_init();
}

static void NTAPI destroy_thread_locals(void *module, DWORD reason, void *reserved) {
  while (reason != DLL_THREAD_ATTACH && reason != DLL_PROCESS_ATTACH && thread_destructors) {
    struct Destructor last = *thread_destructors;
    free(thread_destructors);
    thread_destructors = last.next;
    last.run();
  }
}

IN_SECTION(".CRT$XLC") const PIMAGE_TLS_CALLBACK ehmatrix_thread_callbacks[] = {__dyn_tls_init, destroy_thread_locals};

/* Local statics. A guard is 0 before, -1 during, and the epoch after its initialisation. */

enum { FIRST_EPOCH = -2147483647 - 1 };
__declspec(thread) int _Init_thread_epoch = FIRST_EPOCH;
static int global_epoch = FIRST_EPOCH;
static SRWLOCK statics_lock;
static CONDITION_VARIABLE static_settled;

void _Init_thread_header(int *guard) {
  AcquireSRWLockExclusive(&statics_lock);
  while (*guard == -1) SleepConditionVariableSRW(&static_settled, &statics_lock, INFINITE, 0);
  if (*guard == 0) *guard = -1;
  else _Init_thread_epoch = global_epoch;
  ReleaseSRWLockExclusive(&statics_lock);
}

static void settle_static(int *guard, BOOL initialised) {
  AcquireSRWLockExclusive(&statics_lock);
  *guard = initialised ? (_Init_thread_epoch = ++global_epoch) : 0;
  ReleaseSRWLockExclusive(&statics_lock);
  WakeAllConditionVariable(&static_settled);
}

void _Init_thread_footer(int *guard) { settle_static(guard, TRUE); }
void _Init_thread_abort(int *guard) { settle_static(guard, FALSE); }

static void initialise(void) {
  if (_initterm_e(__xi_a, __xi_z) != 0) _exit(255);
  _initterm(__xc_a, __xc_z);
  __dyn_tls_on_demand_init();
}

__attribute__((weak)) _onexit_t _onexit(_onexit_t function) { return atexit((_PVFV)function) == 0 ? function : NULL; }

#ifdef EHMATRIX_DLL

static _onexit_table_t exit_table;

int atexit(_PVFV function) { return _register_onexit_function(&exit_table, (_onexit_t)function); }

__attribute__((weak)) BOOL WINAPI DllMain(HINSTANCE module, DWORD reason, void *reserved) { return TRUE; }

BOOL WINAPI ehmatrix_entry(HINSTANCE module, DWORD reason, void *reserved) {
  if (reason == DLL_PROCESS_ATTACH) {
    _initialize_onexit_table(&exit_table);
    initialise();
  }
  BOOL result = DllMain(module, reason, reserved);
  if (reason == DLL_PROCESS_DETACH) _execute_onexit_table(&exit_table);
  return result;
}

#else

__declspec(dllimport) int _seh_filter_exe(unsigned long, EXCEPTION_POINTERS *);
__declspec(dllimport) void _register_thread_local_exe_atexit_callback(PIMAGE_TLS_CALLBACK);
__declspec(dllimport) void **__current_exception(void);
__declspec(dllimport) void **__current_exception_context(void);
__declspec(dllimport) void terminate(void);
__attribute__((weak)) int _matherr(struct _exception *);

int atexit(_PVFV function) { return _crt_atexit(function); }
int at_quick_exit(_PVFV function) { return _crt_at_quick_exit(function); }

static LONG WINAPI terminate_on_throw(EXCEPTION_POINTERS *exception) {
  if (exception->ExceptionRecord->ExceptionCode == 0xE06D7363) {
    *__current_exception() = exception->ExceptionRecord;
    *__current_exception_context() = exception->ContextRecord;
    terminate();
  }
  return EXCEPTION_CONTINUE_SEARCH;
}

#if defined EHMATRIX_WMAIN
int wmain(int, wchar_t **, wchar_t **);
static __forceinline int call_main(void) { return wmain(__argc, __wargv, _get_initial_wide_environment()); }
#elif defined EHMATRIX_WINMAIN
static __forceinline int call_main(void) {
  return WinMain(GetModuleHandleW(NULL), NULL, _get_narrow_winmain_command_line(), SW_SHOWDEFAULT);
}
#elif defined EHMATRIX_WWINMAIN
static __forceinline int call_main(void) {
  return wWinMain(GetModuleHandleW(NULL), NULL, _get_wide_winmain_command_line(), SW_SHOWDEFAULT);
}
#else
int main(int, char **, char **);
static __forceinline int call_main(void) { return main(__argc, __argv, _get_initial_narrow_environment()); }
#endif

/* A program with WinMain is a console program too, so that a failed assertion writes its message and opens no window. */
static __declspec(noinline) void run_program(void) {
  _set_app_type(_crt_console_app);
  _configure_narrow_argv(_crt_argv_unexpanded_arguments);
  _initialize_narrow_environment();
#if defined EHMATRIX_WMAIN || defined EHMATRIX_WWINMAIN
  _configure_wide_argv(_crt_argv_unexpanded_arguments);
  _initialize_wide_environment();
#endif
  if (_matherr) __setusermatherr(_matherr);
  SetUnhandledExceptionFilter(terminate_on_throw);
  initialise();
  _register_thread_local_exe_atexit_callback(destroy_thread_locals);
  exit(call_main());
}

/* The filter is what turns a fault into a call of the handler given to signal(). */
void ehmatrix_entry(void) {
  __try {
    run_program();
  } __except (_seh_filter_exe(GetExceptionCode(), GetExceptionInformation())) {
    _exit(GetExceptionCode());
  }
}

#endif

#if defined EHMATRIX_WINE_CRT && defined _M_IX86
#include "seh-handler-x86.h"
#include "catch-stack-x86.h"
#elif defined EHMATRIX_WINE_CRT
#include "seh-handler.h"
#endif
