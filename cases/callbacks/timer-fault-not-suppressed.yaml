title: A fault in a TimerProc, with UOI_TIMERPROC_EXCEPTION_SUPPRESSION turned off
description: >-
  Microsoft recommends this setting. Windows then puts no handler around the callback, so the fault ends the process.
only: { platform: [windows, wine] }
libs: user32
outcomes:
  crashes: { label: program crashes, crash: access-violation, events: [tick] }
  refused: { label: "setting refused, fault dropped", exit: 0, events: [refused, tick, returned] }
expect:
  - then: crashes
    known: { is: refused, bug: wine-always-suppresses-timer-faults }
    evidence:
      derived: https://learn.microsoft.com/en-us/windows/win32/api/winuser/nf-winuser-setuserobjectinformationw
  - then: crashes
    evidence:
      derived: https://learn.microsoft.com/en-us/windows/win32/api/winuser/nf-winuser-setuserobjectinformationw
