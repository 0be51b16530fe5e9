title: __finally when nothing handles a fault
description: >-
  Microsoft promises to run __finally blocks if a handler is found, and says nothing certain about the other case.
  On Windows it may depend on the error mode, which ehmatrix sets.
only: { driver: cl }
outcomes:
  runs: { label: "__finally runs, then crash", crash: access-violation, events: [try, finally] }
  bypassed: { label: "crashes, __finally skipped", crash: access-violation, events: [try] }
expect:
  - when: { platform: wine }
    skip: Wine's last handler decides whether the stack is unwound, and Windows may decide otherwise.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
  - when: { platform: windows }
    then: [runs, bypassed]
    evidence:
      derived: https://learn.microsoft.com/en-us/windows/win32/api/errhandlingapi/nf-errhandlingapi-unhandledexceptionfilter
    note: >-
      ehmatrix turns Windows Error Reporting off, which lets Windows unwind the stack before the process ends. A program
      that is started in another way may behave differently, so neither result says anything about the compiler.
