title: A fault in std::async is stored in the future under /EHa
description: >-
  The library runs the function inside a catch(...). The program goes on, and the fault appears only if get is called.
outcomes:
  stored: { label: future holds fault, exit: 0, events: [starting, finished, caught] }
  crashes: { label: program crashes, crash: access-violation, events: [starting] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: The C++ library's std::async decides this, and under Wine that is libc++, not Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
  - when: { compiler: msvc, eh: a }
    then: stored
    evidence:
      derived: https://github.com/microsoft/STL/blob/2a62bf7b4079f0a3e33ec80d7daf9ea968805b12/stl/inc/future
    note: >-
      That catch(...) calls current_exception, which can hold a fault. See
      https://learn.microsoft.com/en-us/cpp/cpp/transporting-exceptions-between-threads
  - when: { eh: [sync, non-call] }
    then: crashes
    evidence:
      derived: https://gcc.gnu.org/onlinedocs/gcc/Code-Gen-Options.html
    note: Nothing in the runtime turns a fault into a C++ exception.
