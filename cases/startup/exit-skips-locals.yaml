title: exit destroys globals but not locals
description: It does not unwind the stack.
outcomes:
  only-global: { label: local destructor skipped, exit: 7, events: [~global] }
expect:
  - then: only-global
    evidence:
      standard: C++17 [support.start.term]
