title: std::uncaught_exceptions in a destructor during a throw
description: This is how a scope guard tells failure from success.
outcomes:
  counted: { label: throw counted, exit: 0, events: [destructor 1, handler 0] }
  not-counted: { label: throw not counted, exit: 0, events: [destructor 0, handler 0] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: counted
    evidence:
      standard: C++17 [uncaught.exceptions]
