title: signal(SIGSEGV) and a null write
description: On Windows the runtime's own filter around main calls the handler, if no nearer frame takes the fault.
outcomes:
  signalled: { label: signal handler runs, exit: 7, events: [SIGSEGV] }
expect:
  - when: { driver: cl }
    then: signalled
    evidence:
      derived: https://github.com/huangqinjin/ucrt/blob/d6e817a4cc90f6f1fe54f8a0aa4af4fff0bb647d/misc/exception_filter.cpp
  - when: { compiler: mingw }
    then: signalled
    evidence:
      derived: https://github.com/mingw-w64/mingw-w64/blob/053fbe0f7541bb26fdd34fb250f9f92e46462500/mingw-w64-crt/crt/crt_handler.c
  - when: { compiler: [gcc, clang] }
    then: signalled
    evidence:
      standard: POSIX <signal.h>
