title: A handler is chosen by the exact type
description: No arithmetic conversion applies, even on Windows, where long and int have the same size.
outcomes:
  caught: { label: caught as int, exit: 0, events: [int 42] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: caught
    evidence:
      standard: C++17 [except.handle]
