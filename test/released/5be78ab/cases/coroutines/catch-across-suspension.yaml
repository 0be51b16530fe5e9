title: A try block in a coroutine still catches after co_await
description: The coroutine is resumed on another stack frame than the one that entered the block.
std: c++20
outcomes:
  caught: { exit: 0, events: [suspended, ~local, caught 42] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: caught
    evidence:
      standard: C++20 [expr.await]
