title: _set_se_translator turns a fault into a typed exception
description: It needs /EHa. Under /EHs and /EHsc the translator is installed and never called.
only: { driver: cl }
outcomes:
  translated: { label: fault translated, exit: 0, events: [try, translated 0xC0000005] }
  crashes: { label: program crashes, crash: access-violation, events: [try] }
expect:
  - when: { eh: a }
    then: translated
    known: { is: crashes, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/set-se-translator
  - when: { eh: a, not: { compiler: clang-cl, arch: arm64 } }
    then: translated
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/set-se-translator
  - when: { eh: [s, sc] }
    then: crashes
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/exception-handling-differences
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
