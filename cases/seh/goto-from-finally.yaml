title: goto out of a __finally
description: No exception is in flight. During unwinding such a jump is undefined behaviour.
only: { driver: cl }
outcomes:
  jumps: { label: goto works, exit: 0, events: [try, out] }
  compiler-crashes: { label: compiler crashes, compiler-crash: true }
expect:
  - then: jumps
    known: { is: compiler-crashes, bug: goto-from-finally-crashes-compiler }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/restrictions-on-termination-handlers
  - when: { not: { compiler: clang-cl, arch: arm64 } }
    then: jumps
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/restrictions-on-termination-handlers
