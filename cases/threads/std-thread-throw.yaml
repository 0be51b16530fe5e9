title: A throw that leaves a std::thread
description: A catch around join does not see it. The whole process ends.
outcomes:
  aborts: { label: program aborts, crash: abort, events: [throwing] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: The C++ library's std::thread decides this, and under Wine that is libc++, not Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
  - when: { not: { eh: [none, unknown] } }
    then: aborts
    evidence:
      standard: C++17 [thread.thread.constr]
