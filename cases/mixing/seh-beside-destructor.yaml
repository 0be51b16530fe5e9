title: __try in a function that has an object with a destructor
description: MSVC refuses it with error C2712, since one frame cannot have both kinds of clean-up.
only: { driver: cl }
outcomes:
  rejected: { label: does not compile, compile-error: [C2712, seh-with-unwinding] }
  compiles: { label: compiles and runs, exit: 0, events: [handled, ~object] }
expect:
  - when: { eh: [s, sc, a] }
    then: rejected
    known: { is: compiles, bug: try-beside-destructor-accepted }
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/error-messages/compiler-errors-2/compiler-error-c2712
  - when: { compiler: clang-cl, version: ">=23", eh: [s, sc, a] }
    then: rejected
    evidence:
      reported: https://github.com/llvm/llvm-project/pull/172287
  - when: { compiler: msvc, opt: O0, eh: [s, sc, a] }
    then: rejected
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/error-messages/compiler-errors-2/compiler-error-c2712
      reported: https://github.com/llvm/llvm-project/issues/82917
    note: The page names /EHsc. The report adds the other models.
  - when: { compiler: msvc, eh: [s, sc, a] }
    then: [rejected, compiles]
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/error-messages/compiler-errors-2/compiler-error-c2712
    note: Either is possible. The page names no level, but several projects report that only their debug builds fail.
