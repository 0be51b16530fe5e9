title: longjmp out of a noexcept function that has an object with a destructor
description: >-
  Microsoft's longjmp unwinds the stack, but under /EHs and /EHsc a noexcept function may have no clean-up code to
  run.
only: { driver: cl }
outcomes:
  destroyed: { label: destructor runs, exit: 0, events: [~object, landed] }
  leaked: { label: destructor skipped, exit: 0, events: [landed] }
  aborts: { label: program aborts, crash: abort, events: [] }
expect:
  - when: { compiler: clang-cl, arch: x86, platform: wine }
    skip: On x86 the runtime decides whether this unwinding runs destructors, and Wine's is not Microsoft's.
    needs: windows
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - when: { eh: [s, sc] }
    then: [destroyed, leaked]
    known: { is: aborts, bug: longjmp-terminates }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/using-setjmp-longjmp
    note: Either is possible. It depends on the optimiser.
  - when: { eh: a }
    then: destroyed
    known: { is: aborts, bug: longjmp-terminates }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/using-setjmp-longjmp
  - when: { eh: [s, sc], not: { compiler: clang-cl, arch: [x86, arm64] } }
    then: [destroyed, leaked]
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/using-setjmp-longjmp
    note: Either is possible. It depends on the optimiser.
  - when: { eh: a, not: { compiler: clang-cl, arch: [x86, arm64] } }
    then: destroyed
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/using-setjmp-longjmp
