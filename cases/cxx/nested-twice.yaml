title: throw_with_nested while an exception that is already nested is handled
description: >-
  With clang-cl and Microsoft's library this is reported to overflow the stack (llvm/llvm-project#191462).
  cxx/nested-with-forwarding-constructor shows the cause.
outcomes:
  three-levels: { label: all levels found, exit: 0, events: [level 3, level 2, level 1] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: Under Wine, the C++ library is not Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
  - when: { eh: [s, sc, a, sync, non-call], not: { compiler: clang-cl } }
    then: three-levels
    evidence:
      standard: C++17 [except.nested]
