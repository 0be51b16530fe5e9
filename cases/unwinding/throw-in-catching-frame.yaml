title: Destructors in the try block that catches a throw
outcomes:
  destroyed: { label: destructors run, exit: 0, events: [~second, ~first, caught, ~outside] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: destroyed
    evidence:
      standard: C++17 [except.ctor]
