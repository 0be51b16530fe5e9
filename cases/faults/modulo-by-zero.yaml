title: catch(...) around an integer modulo by zero
description: On x64 and x86 one instruction gives both quotient and remainder, so this is a division by zero.
outcomes:
  caught: { label: fault caught, exit: 0, events: [try, caught] }
  crashes: { label: program crashes, crash: integer-divide-by-zero, events: [try] }
expect:
  - when: { eh: a }
    then: caught
    known: { is: crashes, bug: eha-ignored }
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: a, arch: [x64, x86], not: { compiler: clang-cl, arch: arm64 } }
    then: caught
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [s, sc], arch: [x64, x86] }
    then: crashes
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [sync, non-call], arch: [x64, x86] }
    then: crashes
    evidence:
      derived: https://gcc.gnu.org/onlinedocs/gcc/Code-Gen-Options.html
    note: >-
      Nothing in the runtime turns a fault into a C++ exception. For x64 Windows, see
      https://github.com/gcc-mirror/gcc/blob/0437c263f089c2bd39a2871728f6a8dc15066471/libgcc/unwind-seh.c
