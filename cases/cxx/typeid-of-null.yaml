title: typeid of a null pointer throws std::bad_typeid
description: It is a C++ exception and not a fault, so it needs no /EHa.
outcomes:
  throws: { label: throws bad_typeid, exit: 0, events: [bad_typeid] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: throws
    evidence:
      standard: C++17 [expr.typeid]
