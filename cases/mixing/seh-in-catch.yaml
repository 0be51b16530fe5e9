title: __try written directly inside a catch block
description: A catch block is part of its function, and a function may hold only one form of exception handling. gcc has no __try at all.
only: { platform: [windows, wine] }
outcomes:
  rejected: { label: does not compile, compile-error: [C2713, C2712, mixed-try] }
  unsupported: { label: has no __try, compile-error: [seh-unsupported] }
expect:
  - when: { eh: [s, sc, a] }
    then: rejected
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/error-messages/compiler-errors-2/compiler-error-c2713
  - when: { compiler: mingw }
    then: unsupported
    evidence:
      reported: https://github.com/niXman/mingw-builds-binaries/issues/74
