title: A rethrow from unhandled_exception leaves resume
description: The coroutine then counts as finished, and its frame must still be destroyed.
std: c++20
outcomes:
  caught: { label: caught by resumer, exit: 0, events: [unhandled_exception, caught 42, done] }
expect:
  - when: { compiler: clang-cl, version: ">=23", arch: x86, stdlib: microsoft }
    skip: From version 23, clang does not support coroutines on x86, so Microsoft's <coroutine> is empty.
    evidence:
      reported: https://github.com/llvm/llvm-project/pull/193456
  - when: { not: { eh: [none, unknown] } }
    then: caught
    evidence:
      standard: C++20 [dcl.fct.def.coroutine]
    note: With cl.exe 19.28, done was false here. See https://github.com/llvm/llvm-project/issues/48114
