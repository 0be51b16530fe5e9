title: Destructors during a throw, with no /EH flag
description: MSVC compiles it with a warning, catches the throw, and skips the destructors on the way.
variants:
  - { compiler: [msvc, clang-cl] }
outcomes:
  leaked: { label: destructor skipped, exit: 0, events: [try, caught], warns: [C4530] }
  destroyed: { label: destructor runs, exit: 0, events: [try, ~object, caught] }
  rejected: { label: does not compile, compile-error: [exceptions-disabled] }
expect:
  - when: { compiler: msvc }
    then: leaked
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/error-messages/compiler-warnings/compiler-warning-level-1-c4530
  - when: { compiler: clang-cl }
    then: rejected
    evidence:
      reported: https://github.com/catchorg/Catch2/issues/1113
