title: A template that runs a lambda inside __try
description: >-
  The portable way to guard a block. The caller may have destructors, and the fault is in a callee, where clang-cl
  catches it under any flag.
only: { driver: cl }
outcomes:
  handled: { label: __except takes fault, exit: 0, events: [handled, ~object] }
expect:
  - then: handled
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/cpp/try-except-statement
