title: A throw out of an extern "C" function
description: The c in /EHsc lets the compiler assume that this never happens, and so remove the caller's handler.
outcomes:
  caught: { label: throw caught, exit: 0, events: [calling, caught] }
  aborts: { label: program aborts, crash: abort, events: [calling] }
expect:
  - when: { eh: sc }
    then: [caught, aborts]
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
      reported: https://github.com/mruby/mruby/issues/2747
    note: Undefined behaviour. The handler may be there or not.
  - when: { eh: s }
    then: caught
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: a }
    then: caught
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [sync, non-call] }
    then: caught
    evidence:
      standard: C++17 [except.spec]
    note: Language linkage implies no exception specification.
