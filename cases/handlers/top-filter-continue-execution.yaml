title: A top-level filter that answers EXCEPTION_CONTINUE_EXECUTION
description: RaiseException returns. A hardware fault would run its instruction again, for ever if nothing was repaired.
only: { platform: [windows, wine] }
outcomes:
  resumed: { label: program resumes, exit: 0, events: [filter 0xE0000001, resumed] }
expect:
  - then: resumed
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/api/errhandlingapi/nf-errhandlingapi-setunhandledexceptionfilter
