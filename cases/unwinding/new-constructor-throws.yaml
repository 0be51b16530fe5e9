title: A constructor that throws inside new[]
description: The elements that were built are destroyed in reverse order, and the memory is freed.
outcomes:
  cleaned-up: { label: "elements destroyed, memory freed", exit: 0, events: [~2, ~1, freed, caught] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: cleaned-up
    evidence:
      standard: C++17 [except.ctor] and [expr.new]
