title: When catch by value copies the exception object
description: >-
  Microsoft's runtime makes the copy before it unwinds the stack. gcc makes it afterwards, as the standard describes.
std: c++17
outcomes:
  copy-first: { label: copied before unwinding, exit: 0, events: [copied, ~local, caught copy, ~copy, ~thrown] }
  unwind-first: { label: copied after unwinding, exit: 0, events: [~local, copied, caught copy, ~copy, ~thrown] }
expect:
  - when: { eh: [s, sc, a] }
    then: copy-first
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/exceptions-and-stack-unwinding-in-cpp
  - when: { eh: [sync, non-call] }
    then: unwind-first
    evidence:
      standard: C++17 [except.ctor] and [except.handle]
