title: std::set_terminate does nothing with _HAS_EXCEPTIONS=0
description: >-
  Microsoft does not support this macro, though many projects set it. The library then has a set_terminate that
  ignores its argument.
defines: [_HAS_EXCEPTIONS=0]
variants:
  - { compiler: [msvc, clang-cl] }
outcomes:
  ignored: { label: aborts without handler, crash: abort, events: [terminating] }
  handler-runs: { label: terminate handler runs, exit: 7, events: [terminating, handler] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: Under Wine, the C++ library is not Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
  - then: [ignored, handler-runs]
    evidence:
      derived: https://github.com/microsoft/STL/blob/00fcedc45815b913e9f20b2d3b6f153a2044713d/stl/inc/exception
    note: Either is possible. This version of the header ignores the handler, but the macro is unsupported and may change.
