/* Conveniences for probes. A probe need not use them: each line that it prints on stdout is an event. */
#ifndef PROBE_H
#define PROBE_H

#include <stdio.h>

#ifdef _MSC_VER
#define PROBE_NOINLINE __declspec(noinline)
#else
#define PROBE_NOINLINE __attribute__((noinline))
#endif

/* Prints one event, formatted as by printf. */
#define event(...) (printf(__VA_ARGS__), putchar('\n'), (void)fflush(stdout))

/* These pass through a volatile, so the optimiser cannot see the fault coming and remove it. */
static inline volatile int *probe_null(void) {
  volatile int *volatile pointer = 0;
  return pointer;
}

static inline int probe_opaque(int value) {
  volatile int hidden = value;
  return hidden;
}

/* Calls a function that the optimiser can neither inline nor prove to be free of exceptions. */
static inline void probe_call(void (*function)(void)) {
  void (*volatile hidden)(void) = function;
  hidden();
}

/* x64 and x86 instructions that each compiler spells its own way. Define PROBE_INSTRUCTIONS first to get them. */
#ifdef PROBE_INSTRUCTIONS
#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>
#define probe_ud2() __ud2()
#define probe_hlt() __halt()
#else
#define probe_ud2() __asm__ __volatile__("ud2")
#define probe_hlt() __asm__ __volatile__("hlt")
#endif
#ifdef _MSC_VER
#define probe_fastfail(code) __fastfail(code)
#else
#define probe_fastfail(code) __asm__ __volatile__("int $0x29" : : "c"(code))
#endif
#endif

#ifdef __cplusplus
/* Prints "~name" when it is destroyed. */
struct Noisy {
  const char *name;
  explicit Noisy(const char *text) : name(text) {}
  Noisy(const Noisy &) = delete;
  ~Noisy() { event("~%s", name); }
};
#endif

#endif
