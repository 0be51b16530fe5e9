title: A filter that answers EXCEPTION_CONTINUE_SEARCH
only: { driver: cl }
outcomes:
  passed-on: { label: outer handler runs, exit: 0, events: [inner filter, outer filter, outer handler] }
expect:
  - then: passed-on
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/try-except-statement
