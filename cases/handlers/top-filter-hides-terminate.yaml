title: SetUnhandledExceptionFilter keeps an uncaught throw from set_terminate
description: >-
  Microsoft's runtime calls terminate from its own top-level filter. A filter that does not chain to that one replaces
  it.
only: { platform: [windows, wine] }
outcomes:
  filter: { label: filter runs, exit: 5, events: [filter] }
  terminate: { label: terminate handler runs, exit: 7, events: [terminate] }
expect:
  - when: { eh: [s, sc, a] }
    then: filter
    evidence:
      documented: https://devblogs.microsoft.com/oldnewthing/?p=111360
  - when: { compiler: mingw, platform: wine }
    then: terminate
    evidence:
      observed: Under Wine 8.0.
