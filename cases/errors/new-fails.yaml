title: "new fails: std::bad_alloc, or null with std::nothrow"
description: >-
  Plain new has thrown since Visual C++ 2002. It returns null only if the program is linked with nothrownew.obj.
outcomes:
  throws: { label: only plain new throws, exit: 0, events: [nothrow null, bad_alloc] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: Under Wine, operator new is ehmatrix's own and not Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's harness/wine/support/new-delete.cpp
  - when: { eh: [s, sc, a] }
    then: throws
    evidence:
      standard: C++17 [new.delete.single]
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/zc-throwingnew-assume-operator-new-throws
  - when: { eh: [sync, non-call] }
    then: throws
    evidence:
      standard: C++17 [new.delete.single]
