title: longjmp over an object with a destructor
description: Undefined behaviour in standard C++. Microsoft's longjmp unwinds the stack, and gcc's frames are not unwound.
outcomes:
  destroyed: { label: destructor runs, exit: 0, events: [~object, landed] }
  leaked: { label: destructor skipped, exit: 0, events: [landed] }
expect:
  - when: { compiler: clang-cl, arch: x86, platform: wine }
    skip: On x86 the runtime decides whether this unwinding runs destructors, and Wine's is not Microsoft's.
    needs: windows
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - when: { eh: [s, sc, a], not: { compiler: clang-cl, arch: [x86, arm64] } }
    then: destroyed
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/using-setjmp-longjmp
  - when: { eh: [sync, non-call] }
    then: [destroyed, leaked]
    evidence:
      standard: C++17 [csetjmp.syn]
    note: Undefined behaviour.
