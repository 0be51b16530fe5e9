title: /EHsc- is /EHs
description: The minus clears only the c before it. Exceptions stay on, and an extern "C" function may throw.
variants:
  - { compiler: [msvc, clang-cl], flags: /EHs }
  - { compiler: [msvc, clang-cl], flags: /EHsc- }
outcomes:
  caught: { label: throw caught, exit: 0, events: [~object, caught] }
expect:
  - then: caught
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
