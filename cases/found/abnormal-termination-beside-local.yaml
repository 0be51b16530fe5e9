title: AbnormalTermination after a return, in a function that has a local variable
description: The return ends the guarded block abnormally, so a __finally that rolls back on an abnormal end must do so.
only: { driver: cl }
outcomes:
  abnormal: { label: reports abnormal end, exit: 0, events: [abnormal] }
  normal: { label: reports normal end, exit: 0, events: [normal] }
expect:
  - then: abnormal
    known: { is: normal, bug: return-beside-local-counts-as-normal }
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/debug/abnormaltermination
  - when: { not: { compiler: clang-cl, arch: arm64 } }
    then: abnormal
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/debug/abnormaltermination
