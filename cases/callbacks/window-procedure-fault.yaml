title: A fault in a window procedure (WndProc) during WM_CREATE
description: >-
  The kernel makes this call, so the search for a handler cannot go on into the caller of CreateWindow. Windows either
  discards the fault or ends the process. 0xC000041D is STATUS_FATAL_USER_CALLBACK_EXCEPTION.
only: { platform: [windows, wine] }
libs: user32
outcomes:
  swallowed: { label: fault silently dropped, exit: 0, events: [WM_CREATE, returned] }
  fatal-callback: { label: crashes with 0xC000041D, crash: 0xC000041D, events: [WM_CREATE] }
  crashes: { label: crashes with 0xC0000005, crash: access-violation, events: [WM_CREATE] }
expect:
  - when: { platform: wine }
    skip: The window manager decides this, and Wine's says nothing about Windows'.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
