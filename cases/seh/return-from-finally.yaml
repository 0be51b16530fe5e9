title: return out of a __finally
description: No exception is in flight. During unwinding such a jump is undefined behaviour.
only: { driver: cl }
outcomes:
  returns: { label: return works, exit: 0, events: [try, returned 42] }
  traps: { label: compiled to a trap, crash: breakpoint, events: [try] }
expect:
  - then: returns
    known: { is: traps, bug: return-from-finally-traps }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/restrictions-on-termination-handlers
  - when: { not: { compiler: clang-cl, arch: arm64 } }
    then: returns
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/restrictions-on-termination-handlers
      reported: https://github.com/llvm/llvm-project/issues/116930
