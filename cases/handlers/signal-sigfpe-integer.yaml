title: signal(SIGFPE) and an integer division by zero
description: >-
  Microsoft's runtime raises SIGFPE only for floating-point faults, so a handler that works on Linux is never called.
only: { arch: [x64, x86] }
outcomes:
  signalled: { label: signal handler runs, exit: 7, events: [SIGFPE] }
  crashes: { label: program crashes, crash: integer-divide-by-zero, events: [] }
expect:
  - when: { driver: cl }
    then: crashes
    evidence:
      derived: https://github.com/huangqinjin/ucrt/blob/d6e817a4cc90f6f1fe54f8a0aa4af4fff0bb647d/misc/exception_filter.cpp
  - when: { compiler: mingw, platform: wine }
    then: signalled
    evidence:
      observed: MinGW's own filter raises it, under Wine 8.0.
  - when: { compiler: [gcc, clang] }
    then: signalled
    evidence:
      standard: POSIX <signal.h>
