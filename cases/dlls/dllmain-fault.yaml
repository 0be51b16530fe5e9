title: A fault in DllMain makes LoadLibrary fail with error 1114
description: >-
  The process does not crash. 1114 is ERROR_DLL_INIT_FAILED: "A dynamic link library (DLL) initialization routine
  failed."
only: { platform: [windows, wine] }
files:
  - { path: faulting-dllmain.c, dll: plugin }
outcomes:
  init-failed: { label: load fails with 1114, exit: 0, events: [attach, error 1114] }
  no-access: { label: load fails with 998, exit: 0, events: [attach, error 998] }
expect:
  - then: init-failed
    known: { is: no-access, bug: wine-load-error-is-the-fault }
    evidence:
      reported: https://github.com/wpilibsuite/allwpilib/pull/7298
  - then: init-failed
    evidence:
      reported: https://github.com/wpilibsuite/allwpilib/pull/7298
