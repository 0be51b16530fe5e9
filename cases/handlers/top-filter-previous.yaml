title: The previous top-level filter belongs to the runtime
description: >-
  In Microsoft's runtime it is what calls terminate for an uncaught throw, so a filter of your own should pass on to it.
  MinGW's start-up code deals with a throw before any top-level filter.
only: { platform: [windows, wine] }
outcomes:
  chained: { label: "filter runs, then abort", crash: abort, events: [previous set, filter 0xE06D7363] }
  bypassed: { label: aborts without filter, crash: abort, events: [previous set] }
expect:
  - when: { eh: [s, sc, a] }
    then: chained
    evidence:
      documented: https://devblogs.microsoft.com/oldnewthing/?p=111360
  - when: { compiler: mingw, platform: wine }
    then: bypassed
    evidence:
      observed: Under Wine 8.0.
