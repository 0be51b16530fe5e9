title: An exception through two __finally blocks, the inner one empty
description: Each block must run once. One that frees memory and runs twice frees it twice.
only: { driver: cl }
outcomes:
  once: { label: __finally runs once, exit: 0, events: [finally, handled] }
  twice: { label: __finally runs twice, exit: 0, events: [finally, finally, handled] }
expect:
  - then: once
    known: { is: twice, bug: finally-runs-twice }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/try-finally-statement
  - when: { not: { compiler: clang-cl, arch: arm64, opt: [O1, O2] } }
    then: once
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/try-finally-statement
