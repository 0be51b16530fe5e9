title: The handler from set_terminate is not called on another thread
description: >-
  The standard has one handler for the program. Microsoft's runtime has one for each thread, and a new thread starts
  without one.
only: { platform: [windows, wine] }
outcomes:
  handler-missed: { label: aborts without handler, crash: abort, events: [throwing] }
  handler-runs: { label: terminate handler runs, exit: 7, events: [throwing, handler] }
expect:
  - when: { eh: [s, sc, a] }
    then: handler-missed
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/set-terminate-crt
  - when: { eh: [sync, non-call] }
    then: handler-runs
    evidence:
      standard: C++17 [except.terminate]
