title: std::uncaught_exceptions in a destructor during a fault
description: The runtime counts any unwinding of a C++ frame, so under /EHa a scope guard takes a fault for a failure.
only: { eh: a }
outcomes:
  counted: { label: fault counted, exit: 0, events: [destructor 1, caught] }
  not-counted: { label: fault not counted, exit: 0, events: [destructor 0, caught] }
  crashes: { label: program crashes, crash: access-violation, events: [] }
expect:
  - when: { eh: a }
    then: counted
    known: { is: crashes, bug: eha-ignored }
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - when: { eh: a, not: { compiler: clang-cl, arch: arm64 } }
    then: counted
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
