title: A filter that answers EXCEPTION_CONTINUE_EXECUTION
description: The filter commits the missing page, and the faulting instruction runs again.
only: { driver: cl }
outcomes:
  resumed: { label: write runs again, exit: 0, events: [filter, stored 42] }
expect:
  - when: { not: { eh: unknown } } # under /clr a filter cannot resume
    then: resumed
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/try-except-statement
