title: A throw out of a __declspec(nothrow) function
description: Unlike noexcept, the attribute is a promise that MSVC does not enforce.
only: { platform: [windows, wine] }
outcomes:
  aborts: { label: program aborts, crash: abort, events: [try] }
  caught: { label: throw escapes function, exit: 0, events: [try, caught] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: [caught, aborts]
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
    note: Undefined behaviour.
