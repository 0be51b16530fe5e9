title: A top-level filter and a fault on another thread
description: One filter serves every thread, and runs on the one that faulted.
only: { platform: [windows, wine] }
outcomes:
  ends: { label: "filter runs, then crash", crash: access-violation, events: [filter on worker] }
expect:
  - then: ends
    evidence:
      derived: https://learn.microsoft.com/en-us/windows/win32/api/errhandlingapi/nf-errhandlingapi-setunhandledexceptionfilter
    note: The page says that the process ends, but not with which code.
