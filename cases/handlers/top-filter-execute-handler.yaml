title: A top-level filter that answers EXCEPTION_EXECUTE_HANDLER
description: The handler is the system's, and it ends the process with the exception's code.
only: { platform: [windows, wine] }
outcomes:
  ends: { label: "filter runs, then crash", crash: access-violation, events: [filter 0xC0000005] }
expect:
  - then: ends
    evidence:
      derived: https://learn.microsoft.com/en-us/windows/win32/api/errhandlingapi/nf-errhandlingapi-setunhandledexceptionfilter
    note: The page says that the process ends, but not with which code.
