title: An /EHsc program whose fault passes through an /EHa object
description: The /EHa frame's object is destroyed. The /EHsc frame neither catches the fault nor destroys its own.
only: { eh: [s, sc] }
files:
  - { path: other-object.cpp, eh: a }
outcomes:
  own-leaked: { label: /EHsc destructor skipped, exit: 0, events: [~other, handled] }
  both-leaked: { label: both destructors skipped, exit: 0, events: [handled] }
expect:
  - then: own-leaked
    known: { is: both-leaked, bug: eha-ignored }
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - when: { not: { compiler: clang-cl, arch: arm64 } }
    then: own-leaked
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
