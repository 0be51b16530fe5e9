title: Copies of the exception object when a catch by value rethrows
description: >-
  Each handler gets its own copy of the one thrown object. Microsoft's runtime destroys the first copy before it makes
  the second.
std: c++17
outcomes:
  one-at-a-time: { label: copies never overlap, exit: 0, events: [copied, inner, ~copy, copied, outer, ~copy, ~thrown] }
  overlapping: { label: two copies at once, exit: 0, events: [copied, inner, copied, ~copy, outer, ~copy, ~thrown] }
expect:
  - when: { eh: [s, sc, a] }
    then: one-at-a-time
    known: { is: overlapping, bug: wine-copies-overlap }
    evidence:
      standard: C++17 [except.handle]
  - when: { not: { eh: [none, unknown] } }
    then: one-at-a-time
    evidence:
      standard: C++17 [except.handle]
