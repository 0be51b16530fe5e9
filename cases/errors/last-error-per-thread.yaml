title: GetLastError is per thread
only: { platform: [windows, wine] }
outcomes:
  per-thread: { label: one error per thread, exit: 0, events: [main 111 worker 222] }
expect:
  - then: per-thread
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/debug/last-error-code
