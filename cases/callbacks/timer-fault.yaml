title: A fault in a TimerProc is silently swallowed
description: >-
  Windows calls the callback of SetTimer inside a handler that discards every exception. The message loop goes on.
only: { platform: [windows, wine] }
libs: user32
outcomes:
  swallowed: { label: fault silently dropped, exit: 0, events: [tick, returned] }
  crashes: { label: program crashes, crash: access-violation, events: [tick] }
expect:
  - then: swallowed
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/api/winuser/nf-winuser-setuserobjectinformationw
