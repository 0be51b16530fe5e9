title: longjmp out of a __try with a __finally
description: The __finally runs, and sees an abnormal termination. The header must be setjmpex.h.
only: { driver: cl }
outcomes:
  runs: { label: __finally runs, exit: 0, events: [finally abnormal, landed] }
  bypassed: { label: __finally skipped, exit: 0, events: [landed] }
expect:
  - then: runs
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/debug/termination-handler-syntax
