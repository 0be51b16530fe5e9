title: Recovering from a stack overflow twice with _resetstkoflw
description: >-
  An overflow uses up the guard page. Without _resetstkoflw, the next one ends the process with no exception to
  handle. ehmatrix gives each thread 64 KB in which to handle the overflow, with SetThreadStackGuarantee. Without that,
  the result may depend on the processor.
only: { driver: cl }
outcomes:
  recovers: { label: recovers twice, exit: 0, events: [recovered, recovered] }
expect:
  - when: { not: { eh: unknown } }
    then: recovers
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/resetstkoflw
