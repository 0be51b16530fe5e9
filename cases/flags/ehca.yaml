title: /EHca is /EHa
description: Beside a, the c has no effect. A fault in an extern "C" function is caught under both.
variants:
  - { compiler: [msvc, clang-cl], flags: /EHa }
  - { compiler: [msvc, clang-cl], flags: /EHca }
outcomes:
  caught: { label: fault caught, exit: 0, events: [try, caught] }
  crashes: { label: program crashes, crash: access-violation, events: [try] }
expect:
  - when: { eh: a }
    then: caught
    known: { is: crashes, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: a, not: { compiler: clang-cl, arch: arm64 } }
    then: caught
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
