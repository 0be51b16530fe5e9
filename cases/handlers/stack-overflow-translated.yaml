title: Catching a stack overflow with _set_se_translator
description: >-
  The stack is freed only when the catch block ends. So the block just notes the code, and _resetstkoflw comes after
  it. ehmatrix gives each thread 64 KB in which to handle the overflow, with SetThreadStackGuarantee. Without that,
  the result may depend on the processor.
only: { eh: a }
outcomes:
  recovers: { label: "caught, stack restored", exit: 0, events: [0xC00000FD recovered] }
  crashes: { label: program crashes, crash: stack-overflow, events: [] }
expect:
  - when: { eh: a }
    then: recovers
    known: { is: crashes, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/resetstkoflw
  - when: { eh: a, not: { compiler: clang-cl, arch: arm64 } }
    then: recovers
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/resetstkoflw
