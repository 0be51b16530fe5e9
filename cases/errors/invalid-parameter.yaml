title: A bad argument to the C runtime
description: >-
  Microsoft's runtime fast-fails, which no flag lets catch(...) see. MinGW's start-up code installs a handler that does
  nothing, so there the call returns ERANGE.
only: { platform: [windows, wine] }
outcomes:
  fast-fails: { label: program fast-fails, crash: fast-fail, events: [try] }
  returns-error: { label: call returns ERANGE, exit: 0, events: [try, returned 34] }
  raises: { label: crashes with 0xC0000417, crash: invalid-parameter, events: [try] }
  caught: { label: error raised and caught, exit: 0, events: [try, caught] }
expect:
  - when: { eh: [s, sc, a] }
    then: fast-fails
    known: { is: [raises, caught], bug: wine-invalid-parameter-raises }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/invalid-parameter-functions
  - when: { eh: [s, sc, a] }
    then: fast-fails
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/invalid-parameter-functions
  - when: { compiler: mingw, not: [{ crt: msvcrt }, { eh: none }] }
    then: returns-error
    evidence:
      derived: https://github.com/mingw-w64/mingw-w64/blob/0204e4691098d882e561d5749ccf7cf74d1b72c1/mingw-w64-crt/crt/crtexe.c
