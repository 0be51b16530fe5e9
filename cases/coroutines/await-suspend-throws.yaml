title: A throw from await_suspend is caught inside the coroutine
description: The coroutine was already suspended. It is resumed, and the exception is thrown again from the co_await.
std: c++20
outcomes:
  in-coroutine: { label: caught in coroutine, exit: 0, events: [coroutine caught 42] }
  in-resumer: { label: caught by resumer, exit: 0, events: [resumer caught] }
expect:
  - when: { compiler: clang-cl, version: ">=23", arch: x86, stdlib: microsoft }
    skip: From version 23, clang does not support coroutines on x86, so Microsoft's <coroutine> is empty.
    evidence:
      reported: https://github.com/llvm/llvm-project/pull/193456
  - when: { not: { eh: [none, unknown] } }
    then: in-coroutine
    evidence:
      standard: C++20 [expr.await]
