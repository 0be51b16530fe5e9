title: A throw between starting a std::thread and joining it
description: Unwinding destroys a thread that is still joinable, which calls terminate although a handler is waiting.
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
      standard: C++17 [thread.thread.destr]
