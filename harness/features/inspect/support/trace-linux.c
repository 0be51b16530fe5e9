/* Linked into a probe by `ehmatrix inspect`. It logs where a fatal signal arose, in the lines that trace-log.h describes. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <execinfo.h>
#include <fcntl.h>
#include <link.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#if defined __x86_64__
#define PLACE_OF(context) (context)->uc_mcontext.gregs[REG_RIP]
#elif defined __i386__
#define PLACE_OF(context) (context)->uc_mcontext.gregs[REG_EIP]
#else
#define PLACE_OF(context) (context)->uc_mcontext.pc
#endif

enum { MAX_FRAMES = 64 };
static int trace_file;

static void write_line(const char *kind, int code, int id, const void *value, void *address) {
  char line[512];
  Dl_info symbol = {0};
  struct link_map *module = NULL;
  if (address && !dladdr1(address, &symbol, (void **)&module, RTLD_DL_LINKMAP)) module = NULL;
  const char *slash = module ? strrchr(module->l_name, '/') : NULL;
  const char *name = slash ? slash + 1 : module && *module->l_name ? module->l_name : module ? "probe" : "";
  int length = snprintf(line, sizeof line, "%s\t%lx\t0\t%x\t%x\t%lx\t%.200s\t%lx\t%.200s\n", kind, syscall(SYS_gettid), code, id,
                        (unsigned long)value, name, (unsigned long)((uintptr_t)address - (module ? module->l_addr : 0)),
                        symbol.dli_sname ? symbol.dli_sname : "");
  if (write(trace_file, line, (size_t)length) < 0) return;
}

/* The signal's default action is back in place when this returns, and the fault then happens again. */
static void on_signal(int number, siginfo_t *info, void *context) {
  void *frames[MAX_FRAMES], *place = (void *)PLACE_OF((ucontext_t *)context);
  write_line("signal", number, 0, NULL, NULL);
  if (info->si_code > 0 && (number == SIGSEGV || number == SIGBUS)) write_line("touched", -1, 0, info->si_addr, NULL);
  write_line("frame", 0, 0, NULL, place);
  int count = backtrace(frames, MAX_FRAMES), first = 0;
  while (first < count && frames[first] != place) first++;
  for (int index = first + 1; index < count; index++) write_line("frame", 0, index - first, NULL, frames[index]);
  if (info->si_code <= 0 || number == SIGTRAP) raise(number);
}

__attribute__((constructor(102))) static void start_tracing(void) {
  static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT};
  void *frame;
  if (getenv("EHMATRIX_WATCH") || (trace_file = open("ehmatrix-trace", O_WRONLY | O_APPEND | O_CLOEXEC)) < 0) return;
  backtrace(&frame, 1); /* the first call loads a library, which a handler must not do */
  write_line("started", 0, 0, NULL, NULL);
  struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND};
  for (size_t index = 0; index < sizeof fatal / sizeof *fatal; index++) sigaction(fatal[index], &action, NULL);
}
