title: A throw from a DLL to the program
description: Both are built by the same compiler with the same flags.
only: { platform: [windows, wine] }
files:
  - { path: library.cpp, dll: library }
outcomes:
  caught: { label: throw caught, exit: 0, events: [~library, caught 42] }
expect:
  - when: { not: [{ eh: [none, unknown] }, { compiler: mingw, arch: x86 }] }
    then: caught
    evidence:
      standard: C++17 [except.handle]
  - when: { compiler: mingw, arch: x86, platform: wine, not: { eh: none } }
    then: caught
    evidence:
      observed: mingw 12 with DWARF unwinding, on Wine 8.0
