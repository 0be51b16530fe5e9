title: A fault inside an __except filter
description: >-
  The new exception is dispatched from the start, so the same filter runs again. The flag 0x10 marks it as nested.
only: { driver: cl }
outcomes:
  nested: { label: "filter reruns, marked nested", exit: 0, events: [filter first, filter nested, handled] }
  unmarked: { label: "filter reruns, not marked", exit: 0, events: [filter first, filter first, handled] }
expect:
  - when: { not: { eh: unknown } }
    then: nested
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/dotnet/differences-in-exception-handling-behavior-under-clr
