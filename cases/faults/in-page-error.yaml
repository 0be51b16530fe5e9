title: catch(...) around an in-page error, raised by hand
description: >-
  A real one needs the device behind a mapped file to fail, which a probe cannot arrange. This raises the same code with
  RaiseException, so it shows how the code is dispatched and not that a mapped read produces it.
only: { platform: [windows, wine] }
outcomes:
  caught: { label: fault caught, exit: 0, events: [try, caught] }
  crashes: { label: program crashes, crash: in-page-error, events: [try] }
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
  - when: { eh: [sync, non-call] }
    then: crashes
    evidence:
      derived: https://github.com/gcc-mirror/gcc/blob/0437c263f089c2bd39a2871728f6a8dc15066471/libgcc/unwind-seh.c
    note: Nothing in the runtime turns a fault into a C++ exception.
