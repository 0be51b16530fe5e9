title: __try in a helper that a catch block calls
description: The limit of one form of exception handling is per function, so a helper lifts it.
only: { driver: cl }
outcomes:
  handled: { label: __except takes fault, exit: 0, events: [caught, handled, still in catch] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: handled
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
