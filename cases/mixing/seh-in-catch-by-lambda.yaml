title: __try in a lambda inside a catch block
description: A lambda is a function of its own, so it may use the other form of exception handling.
only: { driver: cl }
outcomes:
  handled: { label: __except takes fault, exit: 0, events: [caught, handled] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: handled
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/error-messages/compiler-errors-2/compiler-error-c2713
    note: The limit is per function, and the body of a lambda is the function operator().
