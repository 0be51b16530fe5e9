title: Destructors in the function that has the fault itself
description: A lock guard and a bad pointer in one small function. /EHa promises to destroy the guard.
only: { driver: cl }
outcomes:
  destroyed: { label: destructor runs, exit: 0, events: [try, ~lock, caught] }
  leaked: { label: destructor skipped, exit: 0, events: [try, caught] }
  crashes: { label: program crashes, crash: access-violation, events: [try] }
expect:
  - when: { eh: a }
    then: destroyed
    known: { is: crashes, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - then: destroyed
    known: { is: leaked, bug: eha-drops-cleanup }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - then: destroyed
    known: { is: leaked, bug: eha-x86-drops-cleanup }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: a, not: { compiler: clang-cl, arch: arm64 } }
    then: destroyed
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
      reported: https://github.com/llvm/llvm-project/issues/90946
  - when: { eh: [s, sc] }
    then: crashes
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
