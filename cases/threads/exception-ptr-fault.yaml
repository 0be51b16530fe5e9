title: exception_ptr carries a fault to another thread
description: Under /EHa, rethrow_exception raises the access violation again.
only: { eh: a }
outcomes:
  raised-again: { label: crashes when rethrown, crash: access-violation, events: [stored] }
  crashes-on-worker: { label: crashes on worker, crash: access-violation, events: [] }
expect:
  - when: { compiler: clang-cl, crt: wine-ucrt }
    skip: On Wine's runtime, exception_ptr is ehmatrix's own code. Use Microsoft's runtime to test it.
    needs: microsoft-runtime
    evidence:
      derived: ehmatrix's harness/wine/support/libcxx/exception-ptr.cpp
  - then: raised-again
    known: { is: crashes-on-worker, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/transporting-exceptions-between-threads
  - when: { eh: a, not: { compiler: clang-cl, arch: [x86, arm64] } }
    then: raised-again
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/transporting-exceptions-between-threads
