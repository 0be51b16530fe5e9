title: A handler for a base class takes a derived exception
outcomes:
  caught: { label: caught as base class, exit: 0, events: [exception too far] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: caught
    evidence:
      standard: C++17 [except.handle]
