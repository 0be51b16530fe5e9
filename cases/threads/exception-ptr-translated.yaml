title: exception_ptr holds what _set_se_translator threw, not the fault
description: So the thread that rethrows it needs no translator.
only: { eh: a }
outcomes:
  translated: { label: holds translated object, exit: 0, events: [caught C0000005] }
  crashes: { label: program crashes, crash: access-violation, events: [] }
expect:
  - when: { compiler: clang-cl, crt: wine-ucrt }
    skip: On Wine's runtime, exception_ptr is ehmatrix's own code. Use Microsoft's runtime to test it.
    needs: microsoft-runtime
    evidence:
      derived: ehmatrix's harness/wine/support/libcxx/exception-ptr.cpp
  - then: translated
    known: { is: crashes, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/transporting-exceptions-between-threads
  - when: { eh: a, not: { compiler: clang-cl, arch: [x86, arm64] } }
    then: translated
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/transporting-exceptions-between-threads
