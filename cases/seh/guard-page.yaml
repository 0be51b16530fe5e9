title: A guard page raises its exception only once
description: The system clears PAGE_GUARD as it raises STATUS_GUARD_PAGE_VIOLATION, so the second access succeeds.
only: { driver: cl }
outcomes:
  once: { label: only first access faults, exit: 0, events: [handled 0x80000001, written] }
expect:
  - then: once
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/memory/creating-guard-pages
