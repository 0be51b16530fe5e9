title: A local static whose initialiser throws is initialised again
description: >-
  The compiler must release the guard of the variable during unwinding, or the next call would wait for ever.
outcomes:
  retried: { label: initialised again, exit: 0, events: [attempt 1, caught, attempt 2, using 2] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: retried
    evidence:
      standard: C++17 [stmt.dcl]
