title: catch(...) around INT_MIN / -1
description: >-
  The quotient does not fit, and the processor faults as it does for a zero divisor. Windows looks at the operands and
  reports an overflow. MinGW on Windows has no rule, since its start-up code resumes this fault for ever before mingw-w64 14.
outcomes:
  caught: { label: fault caught, exit: 0, events: [try, caught] }
  overflow: { label: crashes as overflow, crash: integer-overflow, events: [try] }
  divide-error: { label: crashes as zero division, crash: integer-divide-by-zero, events: [try] }
expect:
  - when: { eh: a }
    then: caught
    known: { is: [overflow, divide-error], bug: eha-ignored }
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: a, arch: [x64, x86], not: { compiler: clang-cl, arch: arm64 } }
    then: caught
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [s, sc, sync, non-call] }
    then: overflow
    known: { is: divide-error, bug: wine-divide-overflow }
    evidence:
      documented: https://devblogs.microsoft.com/oldnewthing/?p=43933
  - when: { eh: [s, sc], arch: [x64, x86] }
    then: overflow
    evidence:
      documented: https://devblogs.microsoft.com/oldnewthing/?p=43933
  - when: { compiler: [gcc, clang], platform: linux, arch: [x64, x86] }
    then: divide-error
    evidence:
      observed: Linux sends the same SIGFPE as for a zero divisor.
