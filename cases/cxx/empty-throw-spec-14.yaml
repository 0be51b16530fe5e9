title: A throw out of a throw() function, in C++14
description: The standard ends the program. MSVC, whose default is C++14, leaves it undefined and checks nothing.
std: c++14
outcomes:
  aborts: { label: program aborts, crash: abort, events: [try] }
  caught: { label: throw escapes function, exit: 0, events: [try, caught] }
expect:
  - when: { eh: [s, sc, a] }
    then: [caught, aborts]
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/exception-specifications-throw-cpp
    note: Undefined behaviour.
  - when: { eh: [sync, non-call] }
    then: aborts
    evidence:
      standard: C++14 [except.unexpected]
