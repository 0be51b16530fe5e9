title: A fault and a throw inside __except, inside catch(...)
description: Under every flag the nearer __except takes the fault, and the throw that its filter declines goes on to the catch.
only: { driver: cl }
outcomes:
  each-its-own: { label: "fault handled, throw caught", exit: 0, events: [handled, caught] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: each-its-own
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/exception-handling-differences
