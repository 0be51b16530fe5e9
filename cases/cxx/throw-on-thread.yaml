title: A throw on another thread
description: The handlers of the thread that started it are not searched. The whole process ends.
only: { platform: [windows, wine] }
outcomes:
  aborts: { label: program aborts, crash: abort, events: [try, throwing] }
expect:
  - when: { eh: [s, sc, a] }
    then: aborts
    evidence:
      standard: C++17 [except.terminate]
      documented: https://devblogs.microsoft.com/oldnewthing/?p=111360
  - when: { eh: [sync, non-call] }
    then: aborts
    evidence:
      standard: C++17 [except.terminate]
      derived: https://github.com/mingw-w64/mingw-w64/blob/053fbe0f7541bb26fdd34fb250f9f92e46462500/mingw-w64-crt/crt/crt_handler.c
