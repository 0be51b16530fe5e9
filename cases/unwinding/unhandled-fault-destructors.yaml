title: Destructors when nothing handles a fault
description: >-
  A fault with no handler ends the process. Whether Windows unwinds the stack first, and so runs destructors under
  /EHa, may depend on the error mode, which ehmatrix sets.
outcomes:
  not-destroyed: { label: "crashes, destructor skipped", crash: access-violation, events: [faulting] }
  destroyed: { label: "destructor runs, then crash", crash: access-violation, events: [faulting, ~object] }
expect:
  - when: { eh: a, platform: wine }
    skip: Wine's last handler decides whether the stack is unwound, and Windows may decide otherwise.
    needs: windows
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
  - when: { eh: a, platform: windows }
    then: [destroyed, not-destroyed]
    evidence:
      derived: https://learn.microsoft.com/en-us/windows/win32/api/errhandlingapi/nf-errhandlingapi-unhandledexceptionfilter
    note: >-
      ehmatrix turns Windows Error Reporting off, which lets Windows unwind the stack before the process ends. A program
      that is started in another way may behave differently, so neither result says anything about the compiler.
