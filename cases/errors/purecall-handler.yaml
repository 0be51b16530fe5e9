title: _set_purecall_handler and a pure virtual function call
description: The handler is called first. If it returns, the program still aborts.
only: { driver: cl }
outcomes:
  aborts: { label: "handler runs, then abort", crash: abort, events: [handler] }
  exits-255: { label: "handler runs, exit 255", exit: 255, events: [handler] }
expect:
  - then: aborts
    known: { is: exits-255, bug: wine-purecall-exits }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/purecall
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/purevirt.cpp
  - then: aborts
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/purecall
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/purevirt.cpp
