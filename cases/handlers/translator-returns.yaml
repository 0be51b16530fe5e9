title: A translator that returns instead of throwing
description: The fault stays untranslated, and catch(...) still takes it.
only: { eh: a }
outcomes:
  untranslated: { label: "caught, not translated", exit: 0, events: [untranslated] }
  crashes: { label: program crashes, crash: access-violation, events: [] }
expect:
  - when: { eh: a }
    then: untranslated
    known: { is: crashes, bug: eha-ignored }
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - when: { eh: a, not: { compiler: clang-cl, arch: arm64 } }
    then: untranslated
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
