/*
 * Makes `abort` call `on_abort`, whatever the probe has done with SIGABRT. The file that includes this defines that function.
 * A handler alone is not enough, since the probe may replace it. So the C runtime's `abort` is also made to start with a jump
 * to us, and at that moment our handler is put in front of the probe's.
 */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef void(__cdecl *SignalHandler)(int);
/* It has room for the arguments of a failed `assert`. */
typedef void(__cdecl *Aborting)(const void *, const void *, unsigned);

static void __cdecl on_abort(int number);

#pragma pack(push, 1)
#if defined _M_ARM64 || defined __aarch64__
static const struct Jump { DWORD load, branch; Aborting target; } JUMP = {0x58000050, 0xD61F0200, NULL}; /* ldr x16, target; br x16 */
#elif defined _WIN64
static const struct Jump { WORD load; Aborting target; WORD branch; } JUMP = {0xB848, NULL, 0xE0FF}; /* mov rax, target; jmp rax */
#else
static const struct Jump { BYTE load; Aborting target; WORD branch; } JUMP = {0xB8, NULL, 0xE0FF}; /* mov eax, target; jmp eax */
#endif
#pragma pack(pop)

enum { ABORTING_FUNCTIONS = 3 };
static Aborting aborting[ABORTING_FUNCTIONS];
static struct Jump first_bytes[ABORTING_FUNCTIONS];
static SignalHandler probes_handler;

static char *module_at(const void *address) {
  static MEMORY_BASIC_INFORMATION region;
  return VirtualQuery(address, &region, sizeof region) && region.Type == MEM_IMAGE ? (char *)region.AllocationBase : NULL;
}

static void overwrite(void *where, const void *bytes, SIZE_T count) {
  DWORD before;
  SIZE_T index;
  if (!VirtualProtect(where, count, PAGE_EXECUTE_READWRITE, &before)) return;
  for (index = 0; index < count; index++) ((volatile char *)where)[index] = ((const char *)bytes)[index];
  VirtualProtect(where, count, before, &before);
  FlushInstructionCache(GetCurrentProcess(), where, count);
}

static void remove_jumps(void) {
  int index;
  for (index = 0; index < ABORTING_FUNCTIONS; index++) {
    if (aborting[index]) overwrite((void *)aborting[index], &first_bytes[index], sizeof JUMP);
  }
}

#define DEFINE_ENTRY(n)                                                                  \
  static void __cdecl enter_abort_##n(const void *text, const void *file, unsigned line) { \
    const SignalHandler earlier = signal(SIGABRT, on_abort);                             \
    if (earlier != on_abort) probes_handler = earlier;                                   \
    remove_jumps();                                                                      \
    aborting[n](text, file, line);                                                       \
  }
DEFINE_ENTRY(0)
DEFINE_ENTRY(1)
DEFINE_ENTRY(2)

static void write_jumps(void) {
  static const Aborting entries[] = {enter_abort_0, enter_abort_1, enter_abort_2};
  struct Jump jump = JUMP;
  int index;
  for (index = 0; index < ABORTING_FUNCTIONS; index++) {
    jump.target = entries[index];
    if (aborting[index]) overwrite((void *)aborting[index], &jump, sizeof jump);
  }
}

/* It may not return, and it may abort again. */
static void call_probes_handler(int number) {
  const SignalHandler handler = probes_handler;
  probes_handler = SIG_DFL;
  if (handler == SIG_DFL || handler == SIG_IGN) return;
  write_jumps();
  handler(number);
  remove_jumps();
}

/* The jumps lead into this module, so it must not be one that can be unloaded. */
static void watch_abort(BOOL stays_loaded) {
  /* In some runtimes a failed `assert` raises the signal by itself. */
  static const char *const names[] = {"abort", "_assert", "_wassert"};
  const SignalHandler earlier = signal(SIGABRT, on_abort);
  int index;
  if (earlier != SIG_DFL) signal(SIGABRT, earlier);
  if (!stays_loaded) return;
  /* `stdout` points into the C runtime, whichever DLL that is. */
  for (index = 0; index < ABORTING_FUNCTIONS; index++) *(FARPROC *)&aborting[index] = GetProcAddress((HMODULE)module_at(stdout), names[index]);
#if defined _MSC_VER && !defined _DLL
  aborting[0] = (Aborting)abort;
#endif
  for (index = 0; index < ABORTING_FUNCTIONS; index++) {
    if (aborting[index]) memcpy(&first_bytes[index], (void *)aborting[index], sizeof JUMP);
  }
  write_jumps();
}
