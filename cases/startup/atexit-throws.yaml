title: A throw from an atexit function, with catch around exit
description: The UCRT's exit has a handler of its own, which calls terminate.
only: { platform: [windows, wine] }
outcomes:
  aborts: { label: program aborts, crash: abort, events: [throwing] }
  caught: { label: throw escapes exit, exit: 0, events: [throwing, caught] }
expect:
  - when: { crt: wine-msvcrt }
    skip: msvcrt.dll decides this, and Wine's says nothing about Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
  - when: { eh: [s, sc, a] }
    then: aborts
    known: { is: caught, bug: wine-exit-passes-throw }
    evidence:
      standard: C++17 [support.start.term]
  - when: { eh: [s, sc, a] }
    then: aborts
    evidence:
      standard: C++17 [support.start.term]
      derived: https://github.com/huangqinjin/ucrt/blob/d6e817a4cc90f6f1fe54f8a0aa4af4fff0bb647d/startup/exit.cpp
  - when: { eh: [sync, non-call] }
    then: aborts
    known: { is: caught, bug: atexit-throw-escapes }
    evidence:
      standard: C++17 [support.start.term]
