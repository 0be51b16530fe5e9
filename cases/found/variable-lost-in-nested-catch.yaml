title: A variable is read in a nested catch block, and another catch block that does not run would change it
description: The handler for char does not match, so the variable must keep the value that it had at the first throw.
only: { not: { eh: [none, unknown] } }
outcomes:
  kept: { label: value kept, exit: 0, events: [kept] }
  lost: { label: value lost, exit: 0, events: [lost] }
expect:
  - then: kept
    known: { is: lost, bug: eha-loses-variable }
    evidence:
      standard: C++17 [except.handle]
  - when: { not: { compiler: clang-cl, arch: arm64, eh: a } }
    then: kept
    evidence:
      standard: C++17 [except.handle]
