title: A throw from the constructor of a DLL's global, during LoadLibrary
description: >-
  In a program this calls terminate. In a DLL the loader gets the exception first, unless the compiler has put a check
  around the constructor.
only: { platform: [windows, wine] }
files:
  - { path: throwing-global.cpp, dll: plugin }
outcomes:
  not-loaded: { label: load fails, exit: 0, events: [loading, throwing, not loaded] }
  aborts: { label: program aborts, crash: abort, events: [loading, throwing] }
expect:
  - when: { compiler: [clang-cl, mingw], platform: wine, not: [{ eh: none }, { compiler: mingw, arch: x86 }] }
    then: not-loaded
    evidence:
      observed: clang-cl 16 to 23 on Wine 8.0; mingw 12 on Wine 8.0
  - when: { compiler: mingw, arch: x86, platform: wine, not: { eh: none } }
    then: aborts
    evidence:
      observed: mingw 12 with DWARF unwinding, on Wine 8.0
    note: DWARF unwinding cannot pass a frame of a system DLL, so no handler is found.
