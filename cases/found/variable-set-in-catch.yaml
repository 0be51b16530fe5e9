title: A variable set in catch and passed to the next call
description: >-
  No unusual flag is needed. The optimiser copies the call into the handler without marking it as the handler's own,
  and the back end then takes it for unreachable. /clang:-O2 in place of the -O3 that /O2 stands for avoids it, and
  so does -mllvm -callsite-splitting-duplication-threshold=0.
only: { not: { eh: [none, unknown] } }
outcomes:
  reports: { label: call gets the value, exit: 0, events: [failures 1] }
  traps: { label: compiled to a trap, crash: breakpoint, events: [] }
  overflows: { label: stack overflow, crash: stack-overflow, events: [] }
expect:
  - when: { arch: x64, eh: a, crt: wine-ucrt }
    then: reports
    known:
      is: overflows
      bug: catch-compiled-to-trap
      note: Wine's runtime lets catch(...) take the trap again and again.
    evidence:
      standard: C++17 [except.handle]
  - then: reports
    known: { is: traps, bug: catch-compiled-to-trap }
    evidence:
      standard: C++17 [except.handle]
  - when: { not: { compiler: clang-cl, arch: arm64, opt: O2 } }
    then: reports
    evidence:
      standard: C++17 [except.handle]
