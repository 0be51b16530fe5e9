title: A fault that crosses a noexcept function, inside __except
description: A crash guard around a noexcept function or a destructor still gets the fault, under every flag.
only: { driver: cl }
outcomes:
  handled: { label: __except takes fault, exit: 0, events: [try, handled] }
  aborts: { label: program aborts, crash: abort, events: [try] }
expect:
  - when: { eh: [s, sc, a] }
    then: handled
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
