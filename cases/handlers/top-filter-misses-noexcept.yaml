title: A throw out of noexcept never reaches SetUnhandledExceptionFilter
description: terminate is called on the spot, so a crash reporter needs a terminate handler as well as a top-level filter.
only: { platform: [windows, wine] }
outcomes:
  terminate: { label: terminate handler runs, exit: 7, events: [terminate] }
  filter: { label: filter runs, exit: 5, events: [filter] }
expect:
  - then: terminate
    known: { is: filter, bug: eha-drops-noexcept }
    evidence:
      documented: https://devblogs.microsoft.com/oldnewthing/?p=111368
  - when: { eh: [s, sc, a] }
    then: terminate
    known: { is: filter, bug: noexcept-checked-late }
    evidence:
      documented: https://devblogs.microsoft.com/oldnewthing/?p=111368
  - when: { eh: [s, sc, a], not: { compiler: clang-cl, arch: arm64 } }
    then: terminate
    evidence:
      documented: https://devblogs.microsoft.com/oldnewthing/?p=111368
  - when: { eh: [sync, non-call] }
    then: terminate
    evidence:
      standard: C++17 [except.spec]
