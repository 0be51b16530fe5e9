title: __except around a fault in its own frame
description: The guarded block holds no call. Without /EHa, clang-cl guards only calls.
only: { driver: cl }
outcomes:
  handled: { label: __except takes fault, exit: 0, events: [try, handled] }
  crashes: { label: program crashes, crash: access-violation, events: [try] }
expect:
  - when: { eh: a }
    then: handled
    known: { is: crashes, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/try-except-statement
  - then: handled
    known: { is: crashes, bug: try-guards-only-calls }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/try-except-statement
      reported: https://github.com/llvm/llvm-project/issues/117420
    note: clang lists this limit at https://clang.llvm.org/docs/MSVCCompatibility.html
  - when: { not: { compiler: clang-cl, arch: arm64 } }
    then: handled
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/try-except-statement
      reported: https://github.com/llvm/llvm-project/issues/62606
