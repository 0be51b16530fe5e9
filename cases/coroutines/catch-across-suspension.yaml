title: A try block in a coroutine still catches after co_await
description: The coroutine is resumed on another stack frame than the one that entered the block.
std: c++20
outcomes:
  caught: { label: throw caught, exit: 0, events: [suspended, ~local, caught 42] }
expect:
  - when: { compiler: clang-cl, version: ">=23", arch: x86, stdlib: microsoft }
    skip: From version 23, clang does not support coroutines on x86, so Microsoft's <coroutine> is empty.
    evidence:
      reported: https://github.com/llvm/llvm-project/pull/193456
  - when: { not: { eh: [none, unknown] } }
    then: caught
    evidence:
      standard: C++20 [expr.await]
