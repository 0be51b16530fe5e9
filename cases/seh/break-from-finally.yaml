title: break out of a __finally
description: No exception is in flight. During unwinding such a jump is undefined behaviour.
only: { driver: cl }
outcomes:
  jumps: { label: break works, exit: 0, events: [round 0, after] }
  compiler-crashes: { label: compiler crashes, compiler-crash: true }
expect:
  - then: jumps
    known: { is: compiler-crashes, bug: break-from-finally-crashes-compiler }
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/error-messages/compiler-warnings/compiler-warning-level-1-c4532
  - when: { not: { compiler: clang-cl, arch: arm64 } }
    then: jumps
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/error-messages/compiler-warnings/compiler-warning-level-1-c4532
