title: _endthreadex ends a thread without running its destructors
description: The stack is not unwound, even under /EHa.
only: { platform: [windows, wine] }
outcomes:
  leaked: { label: destructor skipped, exit: 0, events: [leaving, joined] }
  destroyed: { label: destructor runs, exit: 0, events: [leaving, ~local, joined] }
expect:
  - when: { driver: cl }
    then: leaked
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/endthread-endthreadex
  - then: leaked
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/endthread-endthreadex
