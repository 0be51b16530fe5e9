title: throw; when no exception is being handled
description: terminate is called. An enclosing catch(...) does not see it.
outcomes:
  aborts: { label: program aborts, crash: abort, events: [try] }
  caught: { label: rethrow caught, exit: 0, events: [try, caught] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: Under Wine, ehmatrix's own start-up code deals with an uncaught throw in place of Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's harness/wine/support/runtime.c
  - when: { not: { eh: [none, unknown] } }
    then: aborts
    evidence:
      standard: C++17 [expr.throw]
