title: std::terminate in a DLL calls the program's handler from set_terminate
description: This holds when both use the runtime as a DLL, as with /MD.
only: { platform: [windows, wine] }
files:
  - { path: terminating-library.cpp, dll: library }
outcomes:
  handler-runs: { label: terminate handler runs, exit: 7, events: [terminating, handler] }
  handler-missed: { label: aborts without handler, crash: abort, events: [terminating] }
expect:
  - when: { driver: cl, not: { flags: [/MT, /MTd] } }
    then: handler-runs
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/set-terminate-crt
  - when: { compiler: mingw, platform: wine }
    then: handler-runs
    evidence:
      observed: mingw 12 on Wine 8.0
