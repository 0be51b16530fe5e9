title: A fault in a destructor while a throw is unwinding
description: A second throw would call terminate. A fault does not, and it reaches an outer __except.
only: { driver: cl }
outcomes:
  handled: { label: __except takes fault, exit: 0, events: [destructor, handled] }
  runs-twice: { label: destructor runs twice, exit: 0, events: [destructor, destructor, handled] }
expect:
  - when: { compiler: clang-cl, version: ">=17", eh: a }
    then: handled
    known: { is: runs-twice, bug: wine-destructor-runs-again }
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/ehhelpers.cpp
  - when: { eh: sc }
    then: handled
    evidence:
      reported: https://github.com/microsoft/compiler-tests/blob/b7d933f93ae2fcaa7404ed7176eb888de27214b7/eh/terminate.out
  - when: { eh: [s, a] }
    then: handled
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/ehhelpers.cpp
