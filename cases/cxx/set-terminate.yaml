title: An uncaught throw calls the handler from set_terminate
outcomes:
  handler-runs: { label: terminate handler runs, exit: 7, events: [throwing, handler] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: handler-runs
    evidence:
      standard: C++17 [except.terminate]
