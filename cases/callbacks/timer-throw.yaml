title: A throw from a TimerProc never reaches the catch around the message loop
description: Windows discards it, so terminate is not called either.
only: { platform: [windows, wine] }
libs: user32
outcomes:
  swallowed: { label: throw silently dropped, exit: 0, events: [throwing, returned] }
  caught: { label: throw caught, exit: 0, events: [throwing, caught] }
  aborts: { label: program aborts, crash: abort, events: [throwing] }
expect:
  - when: { eh: [s, sc, a] }
    then: swallowed
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/api/winuser/nf-winuser-setuserobjectinformationw
  - when: { eh: [sync, non-call], arch: x64 }
    then: swallowed
    evidence:
      derived: https://learn.microsoft.com/en-us/windows/win32/api/winuser/nf-winuser-setuserobjectinformationw
    note: On x64 a MinGW throw is a structured exception too.
  - when: { compiler: mingw, arch: x86, platform: wine, not: { eh: none } }
    then: aborts
    evidence:
      observed: mingw 12 with DWARF unwinding, on Wine 8.0
    note: DWARF unwinding cannot pass a frame of a system DLL, so no handler is found.
