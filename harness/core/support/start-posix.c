/*
 * Linked into the probes of the host's own compilers, and into their shared libraries.
 * One signal stands for several faults, so a probe that died of one is run again with EHMATRIX_WATCH set, to learn which.
 * In the run that is recorded, no handler of ours is installed.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

static void turn_buffering_off(void) {
  if (!getenv("EHMATRIX_LEAVE_BUFFERED")) setvbuf(stdout, NULL, _IONBF, 0);
}

#ifdef EHMATRIX_DLL

/* A library's initialisers run before the program's. */
__attribute__((constructor(101))) static void start(void) { turn_buffering_off(); }

#else

#if defined __APPLE__ && defined __x86_64__
#define STACK_POINTER(context) (context)->uc_mcontext->__ss.__rsp
#elif defined __APPLE__
#define STACK_POINTER(context) (context)->uc_mcontext->__ss.__sp
#elif defined __x86_64__
#define STACK_POINTER(context) (context)->uc_mcontext.gregs[REG_RSP]
#elif defined __i386__
#define STACK_POINTER(context) (context)->uc_mcontext.gregs[REG_ESP]
#else
#define STACK_POINTER(context) (context)->uc_mcontext.sp
#endif

enum { HANDLER_STACK = 1 << 17, PAGE = 4096 };

static const char *notes_file;
static int is_watched;
static _Thread_local uintptr_t stack_top;

static const char *name_fault(int number, const siginfo_t *info, const ucontext_t *context) {
#ifdef __linux__
  if (info->si_code <= 0) return "sent"; /* by raise or kill, so nothing faulted */
#endif
  if (number == SIGILL) return "";
  if (number != SIGFPE) {
    uintptr_t address = (uintptr_t)info->si_addr;
    return address + PAGE >= (uintptr_t)STACK_POINTER(context) && address < stack_top ? "stack-overflow" : "";
  }
  switch (info->si_code) {
  case FPE_FLTDIV: return "float-divide-by-zero";
  case FPE_FLTINV: return "float-invalid-operation";
  case FPE_FLTOVF: return "float-overflow";
  case FPE_FLTUND: return "float-underflow";
  case FPE_FLTRES: return "float-inexact-result";
  default: return "";
  }
}

/* The name travels as a symbolic link's target: making one is a single call, and safe in a handler. */
static void note_fault(int number, siginfo_t *info, void *context) {
  int ignored = symlink(name_fault(number, info, context), notes_file);
  (void)ignored;
  _exit(0);
}

static void give_thread_a_handler_stack(void) {
  stack_t spare = {.ss_sp = malloc(HANDLER_STACK), .ss_size = HANDLER_STACK};
  stack_top = (uintptr_t)&spare;
  sigaltstack(&spare, NULL);
}

#ifndef EHMATRIX_LEAVE_THREADS
struct Thread {
  void *(*body)(void *);
  void *argument;
};

static void *begin_thread(void *thread) {
  give_thread_a_handler_stack();
  return ((struct Thread *)thread)->body(((struct Thread *)thread)->argument);
}

__attribute__((weak)) int pthread_create(pthread_t *id, const pthread_attr_t *attributes, void *(*body)(void *), void *argument) {
  __typeof__(pthread_create) *create = dlsym(RTLD_NEXT, "pthread_create");
  if (!is_watched) return create(id, attributes, body, argument);
  struct Thread *thread = malloc(sizeof *thread);
  *thread = (struct Thread){body, argument};
  return create(id, attributes, begin_thread, thread);
}
#endif

__attribute__((constructor(101))) static void start(void) {
  turn_buffering_off();
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL); /* a probe that loops must not outlive a harness that was killed */
#endif
  notes_file = getenv("EHMATRIX_WATCH");
  is_watched = notes_file || access("ehmatrix-trace", F_OK) == 0; /* the handler of `inspect` needs a stack too */
  if (is_watched) give_thread_a_handler_stack();
  if (!notes_file) return;
  struct sigaction action = {.sa_sigaction = note_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  sigaction(SIGSEGV, &action, NULL);
  sigaction(SIGBUS, &action, NULL);
  sigaction(SIGFPE, &action, NULL);
  sigaction(SIGILL, &action, NULL);
}

#endif
