title: A top-level filter that answers EXCEPTION_CONTINUE_SEARCH
description: The system's usual crash handling follows, error reporting included where it is on. The exit code is the exception's.
only: { platform: [windows, wine] }
outcomes:
  ends: { label: "filter runs, then crash", crash: access-violation, events: [filter] }
expect:
  - then: ends
    evidence:
      derived: https://learn.microsoft.com/en-us/windows/win32/api/errhandlingapi/nf-errhandlingapi-setunhandledexceptionfilter
    note: The page says that the process ends, but not with which code.
