title: A throw from a callback, through qsort
description: The standard lets qsort pass an exception on, but it is extern "C", which /EHsc takes to mean that it never does.
outcomes:
  caught: { label: throw caught, exit: 0, events: [sorting, caught] }
  aborts: { label: program aborts, crash: abort, events: [sorting] }
expect:
  - when: { eh: sc }
    then: [caught, aborts]
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
    note: Undefined behaviour. The handler may be there or not.
  - when: { eh: [s, a] }
    then: caught
    evidence:
      standard: C++17 [alg.c.library]
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [sync, non-call], not: { compiler: mingw, arch: x86 } }
    then: caught
    evidence:
      standard: C++17 [alg.c.library]
  - when: { compiler: mingw, arch: x86, platform: wine, not: { eh: none } }
    then: aborts
    evidence:
      observed: mingw 12 with DWARF unwinding, on Wine 8.0
    note: DWARF unwinding cannot pass a frame of a system DLL, so no handler is found.
