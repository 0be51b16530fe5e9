title: Destructors in the frames that a throw leaves
outcomes:
  destroyed: { label: destructors run, exit: 0, events: [try, ~inner, ~outer, caught] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: destroyed
    evidence:
      standard: C++17 [except.ctor]
