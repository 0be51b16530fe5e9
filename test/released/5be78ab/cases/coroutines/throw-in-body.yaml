title: A throw that leaves a coroutine goes to unhandled_exception
description: The locals are destroyed first, and the caller of resume sees no exception.
std: c++20
outcomes:
  handled: { exit: 0, events: [~local, unhandled_exception, done] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: handled
    evidence:
      standard: C++20 [dcl.fct.def.coroutine]
