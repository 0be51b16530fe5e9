title: A constructor that throws
description: The members that were built are destroyed. The object's own destructor does not run.
outcomes:
  members-only: { label: only members destroyed, exit: 0, events: [try, ~second, ~first, caught] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: members-only
    evidence:
      standard: C++17 [except.ctor]
