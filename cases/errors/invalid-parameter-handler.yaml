title: An invalid-parameter handler that returns
description: The call then fails with an error code, here ERANGE, and the program goes on.
only: { platform: [windows, wine] }
outcomes:
  handler-runs: { label: "handler runs, call fails", exit: 0, events: [handler, returned 34] }
  not-called: { label: handler not called, exit: 0, events: [returned 34] }
expect:
  - when: { crt: [ucrt, wine-ucrt] }
    then: handler-runs
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/parameter-validation
  - when: { compiler: mingw, crt: wine-msvcrt, platform: wine }
    then: not-called
    evidence:
      observed: Under Wine 8.0.
