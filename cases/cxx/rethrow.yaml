title: throw; passes on the same exception object
outcomes:
  same-object: { label: same object rethrown, exit: 0, events: [inner 42, outer 43] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: same-object
    evidence:
      standard: C++17 [expr.throw]
