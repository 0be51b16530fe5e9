title: RaiseFailFastException skips every handler
description: Neither a vectored handler nor catch(...) sees it. The exit code is STATUS_FAIL_FAST_EXCEPTION.
only: { platform: [windows, wine] }
outcomes:
  ends: { label: "ends, no handler runs", crash: fail-fast-exception, events: [try] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: ends
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/api/errhandlingapi/nf-errhandlingapi-raisefailfastexception
