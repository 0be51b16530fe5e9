title: Resuming a non-continuable exception
description: The attempt raises a second exception, STATUS_NONCONTINUABLE_EXCEPTION.
only: { driver: cl }
outcomes:
  refused: { label: second exception raised, exit: 0, events: [handled 0xC0000025] }
  resumed: { label: program resumes, exit: 0, events: [resumed] }
expect:
  - when: { not: { eh: unknown } } # under /clr a filter cannot resume
    then: refused
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/api/errhandlingapi/nf-errhandlingapi-raiseexception
