/*
 * Wine leaves a thread too little stack to dispatch an overflow, and then ends that thread in silence.
 * A guard page above the stack that start-windows.c has guaranteed makes it raise 0xC00000FD as Windows does.
 */
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

enum { PAGE = 4096 };

static void NTAPI guard_stack(void *module, DWORD reason, void *reserved) {
  ULONG guarantee = 0; /* which only asks */
  MEMORY_BASIC_INFORMATION stack;
  DWORD before;
  (void)module;
  (void)reserved;
  if (reason != DLL_PROCESS_ATTACH && reason != DLL_THREAD_ATTACH) return;
  SetThreadStackGuarantee(&guarantee);
  VirtualQuery(&stack, &stack, sizeof stack);
  VirtualProtect((char *)stack.AllocationBase + guarantee + 2 * PAGE, PAGE, PAGE_READWRITE | PAGE_GUARD, &before);
}

/* The loader calls what is in this section on every thread, after what start-windows.c has in .CRT$XLB. */
#ifdef _MSC_VER
#pragma section(".CRT$XLBG", read)
#ifdef _M_IX86 /* where every C name gets an underscore */
#pragma comment(linker, "/include:__tls_used /include:_ehmatrix_guard_stack")
#else
#pragma comment(linker, "/include:_tls_used /include:ehmatrix_guard_stack")
#endif
__declspec(allocate(".CRT$XLBG"))
#else
__attribute__((section(".CRT$XLBG"), used))
#endif
const PIMAGE_TLS_CALLBACK ehmatrix_guard_stack = guard_stack;
