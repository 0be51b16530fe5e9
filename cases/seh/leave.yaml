title: __leave ends a guarded block normally
only: { driver: cl }
outcomes:
  normal: { label: reports normal end, exit: 0, events: [try, finally normal, after] }
expect:
  - then: normal
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/debug/abnormaltermination
