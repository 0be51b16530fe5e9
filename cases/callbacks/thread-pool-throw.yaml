title: A throw from a callback of the Windows thread pool
description: >-
  The thread belongs to the system. We found no document that says whether the pool has a handler of its own.
only: { platform: [windows, wine] }
outcomes:
  aborts: { label: program aborts, crash: abort, events: [throwing] }
  swallowed: { label: throw silently dropped, exit: 0, events: [throwing, returned] }
expect:
  - when: { platform: wine }
    skip: The thread pool decides this, and Wine's says nothing about Windows'.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
