title: A wrong expectation
outcomes:
  one: { exit: 0, events: [one] }
expect:
  - then: one
