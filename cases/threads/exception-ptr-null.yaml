title: rethrow_exception with a null exception_ptr
description: The standard leaves this undefined. Microsoft defines it.
only: { driver: cl }
outcomes:
  bad-exception: { label: throws bad_exception, exit: 0, events: [rethrowing, bad_exception] }
expect:
  - when: { compiler: clang-cl, crt: wine-ucrt }
    skip: On Wine's runtime, exception_ptr is ehmatrix's own code. Use Microsoft's runtime to test it.
    needs: microsoft-runtime
    evidence:
      derived: ehmatrix's harness/wine/support/libcxx/exception-ptr.cpp
  - when: { eh: [s, sc, a] }
    then: bad-exception
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/transporting-exceptions-between-threads
