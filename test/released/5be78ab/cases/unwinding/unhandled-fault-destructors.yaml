title: Destructors when nothing handles a fault
description: >-
  A fault with no handler ends the process. No source says whether Windows unwinds the stack first, so /EHa has no
  rule.
outcomes:
  not-destroyed: { crash: access-violation, events: [faulting] }
  destroyed: { crash: access-violation, events: [faulting, ~object] }
expect:
  - when: { eh: a, platform: wine }
    skip: Wine's last handler decides whether the stack is unwound, and Windows may decide otherwise.
    evidence:
      derived: ehmatrix's docs/wine.md
  - when: { eh: [s, sc] }
    then: not-destroyed
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [sync, non-call] }
    then: not-destroyed
    evidence:
      derived: https://gcc.gnu.org/onlinedocs/gcc/Code-Gen-Options.html
    note: Nothing in the runtime turns a fault into a C++ exception.
