title: catch(...) around a floating-point division by zero
description: Floating-point exceptions start masked, so the division gives infinity and nothing is raised.
outcomes:
  infinity: { label: gives infinity, exit: 0, events: [try, infinity] }
expect:
  - when: { platform: [windows, wine], not: { eh: [none, unknown] } }
    then: infinity
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/controlfp-s
  - when: { compiler: [gcc, clang], not: { eh: [none, unknown] } }
    then: infinity
    evidence:
      standard: C17 F.8.3
    note: A program starts with all floating-point traps disabled.
