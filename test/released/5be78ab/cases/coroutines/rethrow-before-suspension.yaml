title: A rethrow from unhandled_exception before the coroutine has ever suspended
description: The exception reaches the caller of the coroutine, and its object must still be alive there.
std: c++20
outcomes:
  intact: { exit: 0, events: [caught, intact] }
  overwritten: { exit: 0, events: [caught, overwritten] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: intact
    evidence:
      standard: C++20 [dcl.fct.def.coroutine]
