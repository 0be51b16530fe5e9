title: A throw out of an extern "C" function that is declared noexcept(false)
description: The declaration cancels what the c in /EHsc lets the compiler assume.
outcomes:
  caught: { label: handler catches it, exit: 0, events: [calling, ~local, caught] }
expect:
  - when: { eh: sc }
    then: caught
    evidence:
      reported: https://github.com/MicrosoftDocs/cpp-docs/issues/2227
  - when: { eh: [s, a, sync, non-call] }
    then: caught
    evidence:
      standard: C++17 [except.spec]
