title: A throw that nothing catches
description: >-
  terminate calls abort. On Microsoft's UCRT the exit code is then 0xC0000409, which is named for a stack buffer overrun;
  on msvcrt.dll it is 3.
outcomes:
  aborts: { label: program aborts, crash: abort, events: [throwing] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: aborts
    evidence:
      standard: C++17 [except.terminate]
