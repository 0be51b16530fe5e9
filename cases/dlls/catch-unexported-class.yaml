title: Catching a class from a DLL that does not export it
description: Each module has its own type information, and the runtime matches the two by name.
only: { platform: [windows, wine] }
files:
  - { path: throwing-library.cpp, dll: library }
outcomes:
  matched: { label: caught by its class, exit: 0, events: [caught error] }
  not-matched: { label: class not matched, exit: 0, events: [caught something else] }
expect:
  - when: { eh: [s, sc, a] }
    then: matched
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - when: { compiler: mingw, platform: wine }
    then: matched
    evidence:
      observed: mingw 12 on Wine 8.0
