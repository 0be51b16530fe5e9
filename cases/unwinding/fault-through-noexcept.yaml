title: A fault that crosses a noexcept function, inside catch(...)
description: noexcept stops only C++ exceptions. Under /EHa a fault passes through it and terminate is not called.
only: { driver: cl }
outcomes:
  caught: { label: fault caught, exit: 0, events: [try, caught] }
  crashes: { label: program crashes, crash: access-violation, events: [try] }
expect:
  - when: { eh: a }
    then: caught
    known: { is: crashes, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/exception-specifications-throw-cpp
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - when: { eh: a, not: { compiler: clang-cl, arch: arm64 } }
    then: caught
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/exception-specifications-throw-cpp
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - when: { eh: [s, sc] }
    then: crashes
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
