title: The order of filter, __finally and handler
description: An outer filter runs before an inner __finally, so it sees locks still held and state not yet cleaned up.
only: { driver: cl }
outcomes:
  filter-first: { label: filter before __finally, exit: 0, events: [filter, finally, handler] }
expect:
  - then: filter-first
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/timing-of-exception-handling-a-summary
