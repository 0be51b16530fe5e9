title: catch(...) around DebugBreak
description: A breakpoint is the one structured exception that Microsoft's runtime keeps from catch(...) even under /EHa.
only: { platform: [windows, wine] }
outcomes:
  caught: { label: breakpoint caught, exit: 0, events: [try, caught] }
  crashes: { label: program crashes, crash: breakpoint, events: [try] }
expect:
  - when: { compiler: clang-cl, version: ">=17" }
    then: crashes
    known: { is: caught, bug: wine-catches-breakpoint }
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - when: { eh: a }
    then: crashes
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - when: { eh: [s, sc] }
    then: crashes
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [sync, non-call] }
    then: crashes
    evidence:
      derived: https://github.com/gcc-mirror/gcc/blob/0437c263f089c2bd39a2871728f6a8dc15066471/libgcc/unwind-seh.c
    note: Nothing in the runtime turns a fault into a C++ exception.
