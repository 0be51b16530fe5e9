title: A fault inside a translator
description: The program ends. The documentation says by terminate and the source says by abort, which look the same here.
only: { eh: a }
outcomes:
  aborts: { label: program aborts, crash: abort, events: [try] }
  caught: { label: fault caught, exit: 0, events: [try, caught] }
  crashes: { label: program crashes, crash: access-violation, events: [try] }
expect:
  - when: { eh: a }
    then: aborts
    known: { is: crashes, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/exception-handling-differences
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - when: { eh: a, not: { compiler: clang-cl, arch: arm64 } }
    then: aborts
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/exception-handling-differences
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
