title: An /EHa program whose fault passes through an /EHsc object
description: >-
  Microsoft's documentation says that a fault destroys nothing in an /EHsc frame. The x64 runtime does destroy its
  objects when catch(...) takes the fault, because it then unwinds as for a throw.
only: { eh: a }
files:
  - { path: other-object.cpp, eh: sc }
outcomes:
  both-destroyed: { label: both destructors run, exit: 0, events: [try, ~other, ~own, caught] }
  other-leaked: { label: /EHsc destructor skipped, exit: 0, events: [try, ~own, caught] }
  crashes: { label: program crashes, crash: access-violation, events: [try] }
expect:
  - when: { arch: x64 }
    then: both-destroyed
    known: { is: crashes, bug: eha-ignored }
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - when: { arch: x64 }
    then: both-destroyed
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
    note: The /EH page says the opposite. This holds for catch(...), and not for __except.
  - when: { arch: x86 }
    then: other-leaked
    known: { is: crashes, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { arch: x86 }
    then: other-leaked
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
