title: A fault inside a __finally
description: >-
  The guarded block has ended normally. An outer __except takes the fault, and the __finally does not run again.
only: { driver: cl }
outcomes:
  handled: { label: __except takes fault, exit: 0, events: [try, finally, handled] }
expect:
  - then: handled
    evidence:
      derived: https://github.com/microsoft/compiler-tests/blob/b7d933f93ae2fcaa7404ed7176eb888de27214b7/seh/xcpt4u.c
    note: Test 85 of Microsoft's suite relies on this.
