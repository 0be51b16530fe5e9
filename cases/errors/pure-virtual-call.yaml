title: A pure virtual function call (R6025) inside catch(...)
description: No exception is raised. Microsoft's runtime aborts, whatever the flag.
outcomes:
  aborts: { label: program aborts, crash: abort, events: [try] }
  exits-255: { label: exits with 255, exit: 255, events: [try] }
  calls-null: { label: access violation, crash: access-violation, events: [try] }
expect:
  - when: { eh: [s, sc, a] }
    then: aborts
    known: { is: exits-255, bug: wine-purecall-exits }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/purecall
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/purevirt.cpp
  - when: { eh: [s, sc, a] }
    then: aborts
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/purecall
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/purevirt.cpp
  - when: { eh: [sync, non-call] }
    then: [aborts, calls-null]
    evidence:
      standard: C++17 [class.abstract]
    note: Undefined behaviour. libstdc++ aborts, but a MinGW program may call a null pointer instead.
