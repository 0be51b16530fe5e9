title: current_exception is null in an __except filter and in its handler
description: Only a catch block has a current exception, even when __except takes a C++ throw.
only: { driver: cl }
outcomes:
  both-null: { label: null in both, exit: 0, events: ["filter: null", "handler: null"] }
expect:
  - when: { compiler: clang-cl, crt: wine-ucrt }
    skip: On Wine's runtime, exception_ptr is ehmatrix's own code. Use Microsoft's runtime to test it.
    needs: microsoft-runtime
    evidence:
      derived: ehmatrix's harness/wine/support/libcxx/exception-ptr.cpp
  - when: { eh: [s, sc, a] }
    then: both-null
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/transporting-exceptions-between-threads
