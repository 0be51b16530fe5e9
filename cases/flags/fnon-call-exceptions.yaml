title: -fnon-call-exceptions with a signal handler that throws
description: >-
  The flag alone catches nothing. It only prepares a faulting instruction for an exception that a signal handler throws,
  which needs help from the platform. MinGW on Windows has no rule.
variants:
  - { compiler: [mingw, gcc] }
  - { compiler: [mingw, gcc], flags: -fnon-call-exceptions }
outcomes:
  caught: { label: fault caught, exit: 0, events: [signal, caught] }
  aborts: { label: program aborts, crash: abort, events: [signal] }
expect:
  - when: { eh: sync, platform: [linux, wine] }
    then: [caught, aborts]
    evidence:
      derived: https://gcc.gnu.org/onlinedocs/gcc/Code-Gen-Options.html
    note: Undefined behaviour. Without the flag the handler may be there or not.
  - when: { platform: linux }
    then: caught
    evidence:
      derived: https://gcc.gnu.org/onlinedocs/gcc/Code-Gen-Options.html
  - when: { compiler: mingw, platform: wine }
    then: [caught, aborts]
    evidence:
      observed: gcc 12 and 15 abort under Wine 8.0. With a call on each side of the fault, the throw is caught.
    note: Either is possible. GCC promises nothing about a throw from a signal handler on Windows.
