title: rethrow_nested on a nested_exception that holds nothing
description: A nested_exception that is made outside a handler is empty, and rethrowing it calls terminate.
outcomes:
  aborts: { label: program aborts, crash: abort, events: [try] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: Under Wine, the C++ library is not Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
  - when: { eh: [s, sc, a] }
    then: aborts
    evidence:
      standard: C++17 [except.nested]
      derived: https://github.com/microsoft/STL/blob/00fcedc45815b913e9f20b2d3b6f153a2044713d/stl/inc/exception
  - when: { eh: [sync, non-call] }
    then: aborts
    evidence:
      standard: C++17 [except.nested]
