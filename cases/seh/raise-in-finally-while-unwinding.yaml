title: RaiseException inside a __finally that runs during unwinding
description: >-
  This is a collided unwind. The second exception replaces the first, so the filter runs twice and the handler sees
  the second code.
only: { driver: cl }
outcomes:
  replaced: { label: second exception wins, exit: 0, events: [filter 1, finally, filter 2, handled 2] }
expect:
  - then: replaced
    evidence:
      derived: https://github.com/microsoft/compiler-tests/blob/b7d933f93ae2fcaa7404ed7176eb888de27214b7/seh/xcpt4u.c
    note: Tests 23 and 24 of Microsoft's suite have collided unwinds too.
