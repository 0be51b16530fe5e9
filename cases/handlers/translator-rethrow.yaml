title: throw; after catching a translated fault
description: The runtime raises the original fault again, not the C++ object. An outer __except sees the access violation.
only: { eh: a }
outcomes:
  original: { label: original fault rethrown, exit: 0, events: [translated, handled 0xC0000005] }
  object: { label: C++ object rethrown, exit: 0, events: [translated, handled 0xE06D7363] }
  untranslated: { label: fault not translated, exit: 0, events: [handled 0xC0000005] }
expect:
  - when: { eh: a }
    then: original
    known: { is: untranslated, bug: eha-ignored }
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - then: original
    known: { is: object, bug: wine-rethrows-translation }
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - when: { eh: a, not: { compiler: clang-cl, arch: arm64 } }
    then: original
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
