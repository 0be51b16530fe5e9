title: A rethrow from unhandled_exception leaves resume
description: The coroutine then counts as finished, and its frame must still be destroyed.
std: c++20
outcomes:
  caught: { exit: 0, events: [unhandled_exception, caught 42, done] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: caught
    evidence:
      standard: C++20 [dcl.fct.def.coroutine]
