title: AbnormalTermination after a return through two __finally blocks
description: The return ends both guarded blocks abnormally.
only: { driver: cl }
outcomes:
  both-abnormal: { label: both report abnormal, exit: 0, events: [inner abnormal, outer abnormal] }
  inner-normal: { label: inner reports normal, exit: 0, events: [inner normal, outer abnormal] }
  both-normal: { label: both report normal, exit: 0, events: [inner normal, outer normal] }
expect:
  - when: { compiler: clang-cl, version: "<18" }
    then: both-abnormal
    known: { is: both-normal, bug: return-counts-as-normal }
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/debug/abnormaltermination
  - then: both-abnormal
    known: { is: inner-normal, bug: return-counts-as-normal }
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/debug/abnormaltermination
  - when: { not: { compiler: clang-cl, arch: arm64 } }
    then: both-abnormal
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/debug/abnormaltermination
