title: A destructor that throws while a throw is unwinding
outcomes:
  aborts: { label: program aborts, crash: abort, events: [try, destructor] }
  runs-twice: { label: destructor runs twice, exit: 0, events: [try, destructor, destructor, caught] }
expect:
  - when: { eh: [s, sc, a] }
    then: aborts
    known: { is: runs-twice, bug: wine-destructor-runs-again }
    evidence:
      standard: C++17 [except.terminate]
  - when: { not: { eh: [none, unknown] } }
    then: aborts
    evidence:
      standard: C++17 [except.terminate]
