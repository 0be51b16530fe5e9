title: catch(...) around a misaligned int
description: Undefined behaviour in C++, but x64, x86 and ARM64 all carry out the access, so there is nothing to catch.
outcomes:
  no-fault: { label: no fault, exit: 0, events: [try, survived] }
expect:
  - when: { arch: arm64, not: { eh: [none, unknown] } }
    then: no-fault
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/arm64-windows-abi-conventions
  - when: { not: { eh: [none, unknown] } }
    then: no-fault
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/cpp/hardware-exceptions
