title: A throw from a global's constructor, before main
description: Nothing can catch it, not even a function-try-block on main.
outcomes:
  aborts: { label: program aborts, crash: abort, events: [throwing] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: Under Wine, ehmatrix's own start-up code deals with an uncaught throw in place of Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's harness/wine/support/runtime.c
  - when: { not: { eh: [none, unknown] } }
    then: aborts
    evidence:
      standard: C++17 [basic.start.dynamic]
