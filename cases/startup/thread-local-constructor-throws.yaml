title: A throw from the initialiser of a global thread_local
description: >-
  The standard asks for terminate, even if the initialiser is put off until the first use, inside a try block.
outcomes:
  aborts: { label: program aborts, crash: abort, events: [throwing] }
  caught: { label: throw caught, exit: 0, events: [throwing, caught] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: The start-up code decides this, and under Wine that is ehmatrix's own.
    needs: windows
    evidence:
      derived: ehmatrix's harness/wine/support/runtime.c
  - when: { not: { eh: [none, unknown] } }
    then: aborts
    known: { is: caught, bug: thread-local-throw-escapes }
    evidence:
      standard: C++17 [basic.start.dynamic]
  - when: { eh: [s, sc, a] }
    then: aborts
    evidence:
      standard: C++17 [basic.start.dynamic]
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/tlsdyn.cpp
