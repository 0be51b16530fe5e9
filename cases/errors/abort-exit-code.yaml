title: "The exit code of abort: 0xC0000409 or 3"
description: >-
  The release UCRT fast-fails, with the code that is named for a stack buffer overrun. The old msvcrt.dll exits with
  3.
only: { platform: [windows, wine] }
outcomes:
  fast-fails: { label: ends with 0xC0000409, crash: 0xC0000409, events: [aborting] }
  exits-3: { label: ends with 3, crash: 0x00000003, events: [aborting] }
expect:
  - then: fast-fails
    known: { is: exits-3, bug: wine-abort-exits-3 }
    evidence:
      derived: https://github.com/huangqinjin/ucrt/blob/d6e817a4cc90f6f1fe54f8a0aa4af4fff0bb647d/startup/abort.cpp
  - when: { crt: ucrt, not: { flags: [/MDd, /MTd] } }
    then: fast-fails
    evidence:
      derived: https://github.com/huangqinjin/ucrt/blob/d6e817a4cc90f6f1fe54f8a0aa4af4fff0bb647d/startup/abort.cpp
  - when: { compiler: mingw, platform: wine }
    then: exits-3
    evidence:
      observed: On Wine 8.0's msvcrt.dll.
