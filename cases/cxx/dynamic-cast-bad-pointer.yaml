title: dynamic_cast of a bad pointer throws __non_rtti_object
description: >-
  Microsoft's runtime turns the access violation into a C++ exception, even under /EHsc. A use after free can
  therefore show up as "Access violation - no RTTI data!".
outcomes:
  throws: { label: throws bad_typeid, exit: 0, events: [try, bad_typeid] }
  crashes: { label: program crashes, crash: access-violation, events: [try] }
expect:
  - when: { eh: [s, sc, a] }
    then: throws
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/dynamic-cast-operator
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/rtti.cpp
    note: __non_rtti_object derives from std::bad_typeid.
  - when: { compiler: [mingw, gcc, clang], platform: [wine, linux], eh: [sync, non-call] }
    then: crashes
    evidence:
      observed: With libstdc++, on Linux and under Wine 8.0.
