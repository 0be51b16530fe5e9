title: catch(...) around a privileged instruction
description: The instruction is hlt, which only the kernel may run.
only: { platform: [windows, wine], arch: [x64, x86] }
outcomes:
  caught: { label: fault caught, exit: 0, events: [try, caught] }
  crashes: { label: program crashes, crash: privileged-instruction, events: [try] }
expect:
  - when: { eh: a }
    then: caught
    known: { is: crashes, bug: eha-ignored }
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: a, not: { compiler: clang-cl, arch: arm64 } }
    then: caught
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [s, sc] }
    then: crashes
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
    note: The code is listed at https://learn.microsoft.com/en-us/windows/win32/debug/getexceptioncode
  - when: { eh: [sync, non-call] }
    then: crashes
    evidence:
      derived: https://github.com/gcc-mirror/gcc/blob/0437c263f089c2bd39a2871728f6a8dc15066471/libgcc/unwind-seh.c
    note: Nothing in the runtime turns a fault into a C++ exception.
