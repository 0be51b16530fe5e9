title: A throw that leaves a coroutine goes to unhandled_exception
description: The locals are destroyed first, and the caller of resume sees no exception.
std: c++20
outcomes:
  handled: { label: promise takes throw, exit: 0, events: [~local, unhandled_exception, done] }
expect:
  - when: { compiler: clang-cl, version: ">=23", arch: x86, stdlib: microsoft }
    skip: From version 23, clang does not support coroutines on x86, so Microsoft's <coroutine> is empty.
    evidence:
      reported: https://github.com/llvm/llvm-project/pull/193456
  - when: { not: { eh: [none, unknown] } }
    then: handled
    evidence:
      standard: C++20 [dcl.fct.def.coroutine]
