title: A constructor's function-try-block
description: The members are destroyed before its handler runs, and the end of that handler rethrows.
outcomes:
  rethrown: { label: "handled, then rethrown", exit: 0, events: [~member, own handler, caught] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: rethrown
    evidence:
      standard: C++17 [except.handle]
