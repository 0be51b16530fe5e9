title: /EHr keeps the check in a noexcept function
variants:
  - { compiler: [msvc, clang-cl], flags: /EHsc }
  - { compiler: [msvc, clang-cl], flags: /EHscr }
outcomes:
  aborts: { label: program aborts, crash: abort, events: [try] }
  caught: { label: throw escapes noexcept, exit: 0, events: [try, caught] }
  rejected: { label: flag rejected, compile-error: [rejected-option] }
expect:
  - then: aborts
    known: { is: rejected, bug: ehr-rejected }
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { flags: /EHr, not: { compiler: clang-cl, arch: arm64 } }
    then: aborts
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { not: { flags: /EHr } }
    then: [caught, aborts]
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
    note: Undefined behaviour. The throw leaves an extern "C" function under /EHsc.
