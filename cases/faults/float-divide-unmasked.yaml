title: catch(...) around a floating-point division by zero, unmasked
description: Once _controlfp_s unmasks it, the division is a hardware fault. With SSE on x86 it has a code of its own.
only: { platform: [windows, wine] }
outcomes:
  caught: { label: fault caught, exit: 0, events: [try, caught] }
  crashes: { label: crashes with 0xC000008E, crash: float-divide-by-zero, events: [try] }
  multiple-traps: { label: crashes with 0xC00002B5, crash: float-multiple-traps, events: [try] }
expect:
  - when: { eh: a }
    then: caught
    known: { is: [crashes, multiple-traps], bug: eha-ignored }
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: a, arch: [x64, x86], not: { compiler: clang-cl, arch: arm64 } }
    then: caught
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [s, sc], arch: x64 }
    then: crashes
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
    note: The code is listed at https://learn.microsoft.com/en-us/windows/win32/debug/getexceptioncode
  - when: { eh: [s, sc], arch: x86 }
    then: multiple-traps
    evidence:
      reported: https://github.com/mingw-w64/mingw-w64/commit/7a08928e6
  - when: { eh: [sync, non-call], arch: x64 }
    then: crashes
    evidence:
      derived: https://github.com/gcc-mirror/gcc/blob/0437c263f089c2bd39a2871728f6a8dc15066471/libgcc/unwind-seh.c
    note: Nothing in the runtime turns a fault into a C++ exception.
  - when: { compiler: mingw, arch: x86, platform: wine, not: { eh: none } }
    then: crashes
    evidence:
      observed: mingw 12 with DWARF unwinding, on Wine 8.0
    note: gcc divides with the x87 unit on x86.
