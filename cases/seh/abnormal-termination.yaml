title: AbnormalTermination for each way out of a guarded block
description: A plain return or goto counts as abnormal, just as an exception does.
only: { driver: cl }
outcomes:
  as-documented:
    label: jumps count as abnormal
    exit: 0
    events: [end normal, return abnormal, goto abnormal, fault abnormal, handled]
expect:
  - then: as-documented
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/debug/abnormaltermination
