title: Two calls of current_exception give pointers that are not equal
description: Microsoft's library copies the exception each time. The standard allows both answers.
outcomes:
  unequal: { label: pointers differ, exit: 0, events: [unequal] }
  equal: { label: pointers equal, exit: 0, events: [equal] }
expect:
  - when: { compiler: clang-cl, crt: wine-ucrt }
    skip: On Wine's runtime, exception_ptr is ehmatrix's own code. Use Microsoft's runtime to test it.
    needs: microsoft-runtime
    evidence:
      derived: ehmatrix's harness/wine/support/libcxx/exception-ptr.cpp
  - when: { eh: [s, sc, a] }
    then: unequal
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/transporting-exceptions-between-threads
  - when: { compiler: [mingw, gcc, clang], platform: [wine, linux], eh: [sync, non-call] }
    then: equal
    evidence:
      observed: mingw 12 on Wine 8.0; gcc 12 on Linux; clang 22 on Linux
