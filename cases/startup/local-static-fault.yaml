title: A local static whose initialiser faults is initialised again under /EHa
description: The guard of the variable is released like a destructor is run, so this needs /EHa.
only: { eh: a }
outcomes:
  retried: { label: initialised again, exit: 0, events: [attempt 1, caught, attempt 2, using 2] }
  crashes: { label: program crashes, crash: access-violation, events: [attempt 1] }
expect:
  - then: retried
    known: { is: crashes, bug: eha-ignored }
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: a, not: { compiler: clang-cl, arch: arm64 } }
    then: retried
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
