title: A throw from a global's destructor, after main
description: noexcept(false) does not help.
outcomes:
  aborts: { label: program aborts, crash: abort, events: [main, throwing] }
expect:
  - when: { compiler: clang-cl, crt: wine-ucrt }
    skip: On Wine's runtime, ehmatrix's own start-up code deals with this throw. Use Microsoft's runtime to test it.
    needs: microsoft-runtime
    evidence:
      derived: ehmatrix's harness/wine/support/runtime.c
  - when: { not: { eh: [none, unknown] } }
    then: aborts
    evidence:
      standard: C++17 [except.terminate]
