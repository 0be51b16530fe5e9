title: A throw in std::async is rethrown by future::get
description: wait does not throw it.
outcomes:
  rethrown: { label: rethrown by get, exit: 0, events: [finished, caught 42] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: The C++ library's std::async decides this, and under Wine that is libc++, not Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
  - when: { not: { eh: [none, unknown] } }
    then: rethrown
    evidence:
      standard: C++17 [futures.async]
