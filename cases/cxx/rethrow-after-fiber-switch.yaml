title: throw; after a fiber switch inside a catch block
description: >-
  Microsoft's runtime keeps the current exception for each fiber. libstdc++ keeps it for each thread, so it rethrows
  the other fiber's.
only: { platform: [windows, wine] }
outcomes:
  own: { label: rethrows own exception, exit: 0, events: [exception of fiber 1] }
  other: { label: rethrows wrong exception, exit: 0, events: [exception of fiber 2] }
expect:
  - when: { eh: [s, sc, a] }
    then: own
    known: { is: other, bug: wine-exception-per-thread }
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/per_thread_data.cpp
  - when: { eh: [s, sc, a] }
    then: own
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/per_thread_data.cpp
  - when: { compiler: mingw, platform: wine, eh: [sync, non-call] }
    then: other
    evidence:
      observed: Under Wine 8.0.
