title: catch(...) around a throw
outcomes:
  caught: { label: throw caught, exit: 0, events: [try, caught] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: caught
    evidence:
      standard: C++17 [except.handle]
