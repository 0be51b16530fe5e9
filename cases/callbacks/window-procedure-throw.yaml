title: A throw from a window procedure (WndProc), with catch around SendMessage
description: >-
  Microsoft says that 64-bit Windows may discard such an exception or end the process, and does not say which for
  Windows 10 and 11. Catch it inside the window procedure.
only: { platform: [windows, wine] }
libs: user32
outcomes:
  caught: { label: throw caught, exit: 0, events: [throwing, caught] }
  swallowed: { label: throw silently dropped, exit: 0, events: [throwing, returned] }
  aborts: { label: program aborts, crash: abort, events: [throwing] }
expect:
  - when: { platform: wine }
    skip: The window manager decides this, and Wine's says nothing about Windows'.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
