title: Destructors when nothing catches a throw
description: >-
  The standard leaves it open. The search for a handler fails before unwinding starts, so nothing is flushed or
  unlocked.
outcomes:
  not-destroyed: { label: "aborts, destructor skipped", crash: abort, events: [throwing] }
  destroyed: { label: "destructor runs, then abort", crash: abort, events: [throwing, ~object] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: Under Wine, ehmatrix's own start-up code deals with an uncaught throw in place of Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's harness/wine/support/runtime.c
  - when: { eh: [s, sc, a] }
    then: not-destroyed
    evidence:
      derived: https://devblogs.microsoft.com/oldnewthing/?p=111360
    note: terminate is called from the top-level filter, and filters run before unwinding.
  - when: { eh: [sync, non-call] }
    then: not-destroyed
    evidence:
      documented: https://gcc.gnu.org/onlinedocs/gcc/Exception-handling.html
