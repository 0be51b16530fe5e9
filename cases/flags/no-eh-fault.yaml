title: catch(...) around a fault, with no /EH flag
description: MSVC's default is closer to /EHa than to /EHsc in what catch(...) takes. clang-cl's default is no exceptions.
variants:
  - { compiler: [msvc, clang-cl] }
outcomes:
  caught: { label: fault caught, exit: 0, events: [try, caught] }
  crashes: { label: program crashes, crash: access-violation, events: [try] }
  rejected: { label: does not compile, compile-error: [exceptions-disabled] }
expect:
  - when: { compiler: msvc }
    then: caught
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
    note: By the page's section on the default. A comment in its example says that /EHa is needed.
  - when: { compiler: clang-cl }
    then: rejected
    evidence:
      reported: https://github.com/catchorg/Catch2/issues/1113
