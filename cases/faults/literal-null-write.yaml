title: catch(...) around *(char*)0 = 1
description: >-
  The form that people write to try out a handler. It is undefined behaviour that the compiler can see, so it may drop
  the write, trap instead, or drop all that follows. clang-cl does so even at O0, and then runs whatever code
  comes next. That depends on the headers, so clang-cl on Windows has no rule. Optimised MSVC has none either.
outcomes:
  caught: { label: fault caught, exit: 0, events: [try, caught] }
  crashes: { label: write crashes, crash: access-violation, events: [try] }
  removed: { label: write removed, exit: 0, events: [try, survived] }
  cut-short: { label: later code dropped, exit: 0, events: [try] }
  traps: { label: compiled to a breakpoint, crash: breakpoint, events: [try] }
  illegal: { label: compiled to a trap, crash: illegal-instruction, events: [try] }
expect:
  - when: { compiler: clang-cl, arch: x86 }
    skip: The code runs off the end of its function, so the result changes with every link.
    evidence:
      standard: C++17 [expr.unary.op]
  - when: { compiler: clang-cl, arch: x64, platform: wine, not: { eh: [none, unknown] } }
    then: [caught, crashes, removed, cut-short, traps]
    evidence:
      standard: C++17 [expr.unary.op]
    note: Undefined behaviour.
  - when: { compiler: msvc, opt: O0, eh: a }
    then: caught
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [s, sc], compiler: msvc, opt: O0 }
    then: crashes
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [sync, non-call] }
    then: [crashes, removed, traps, illegal]
    evidence:
      standard: C++17 [expr.unary.op]
    note: Undefined behaviour.
