title: Destructors in the frames between a fault and __except
description: Under /EHs and /EHsc the program carries on, and whatever those objects held stays held.
only: { driver: cl }
outcomes:
  destroyed: { label: destructor runs, exit: 0, events: [~object, handled] }
  leaked: { label: destructor skipped, exit: 0, events: [handled] }
expect:
  - when: { eh: a }
    then: destroyed
    known: { is: leaked, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/structured-exception-handling-c-cpp
  - when: { eh: a, not: { compiler: clang-cl, arch: arm64 } }
    then: destroyed
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/structured-exception-handling-c-cpp
  - when: { eh: [s, sc] }
    then: leaked
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
    note: The example at https://learn.microsoft.com/en-us/cpp/cpp/structured-exception-handling-c-cpp agrees, though its prose does not.
