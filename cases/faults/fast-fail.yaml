title: catch(...) around __fastfail
description: A fast fail is not dispatched, so no handler of any kind runs.
only: { platform: [windows, wine], not: { compiler: mingw, arch: arm64 } }
outcomes:
  fast-fails: { label: program fast-fails, crash: fast-fail, events: [try] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: fast-fails
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/intrinsics/fastfail
