title: AbnormalTermination after a break out of a guarded block
description: Only reaching the end of the block, or __leave, is normal.
only: { driver: cl }
outcomes:
  abnormal: { label: reports abnormal end, exit: 0, events: [abnormal] }
  normal: { label: reports normal end, exit: 0, events: [normal] }
expect:
  - then: abnormal
    known: { is: normal, bug: break-counts-as-normal }
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/debug/abnormaltermination
  - when: { not: { compiler: clang-cl, arch: arm64 } }
    then: abnormal
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/debug/abnormaltermination
