title: delete inside an __except block
description: googletest has such a function, so it does not compile with /EHa on a compiler that has this bug.
only: { driver: cl }
outcomes:
  handled: { label: handler runs, exit: 0, events: [handled, ~message] }
  compiler-crashes: { label: compiler crashes, compiler-crash: true }
expect:
  - when: { compiler: clang-cl, version: ">=17 <23", arch: x86, eh: a, opt: O0 }
    skip: Here it is a matter of chance whether the compiler crashes.
    evidence:
      reported: https://github.com/llvm/llvm-project/issues/129386
  - then: handled
    known: { is: compiler-crashes, bug: eha-delete-beside-try-crashes-compiler }
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/cpp/try-except-statement
      reported: https://github.com/llvm/llvm-project/issues/109576
  - when: { not: { compiler: clang-cl, arch: arm64, eh: a } }
    then: handled
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/cpp/try-except-statement
