title: A throw from DllMain makes LoadLibrary fail
description: >-
  The loader handles the exception, so a catch around LoadLibrary does not see it. DllMain is not called again to
  clean up.
only: { platform: [windows, wine] }
files:
  - { path: throwing-dllmain.cpp, dll: plugin }
outcomes:
  not-loaded: { label: "load fails, no detach", exit: 0, events: [attach, not loaded] }
  detached: { label: load fails after detach, exit: 0, events: [attach, detach, not loaded] }
  aborts: { label: program aborts, crash: abort, events: [attach] }
expect:
  - when: { not: [{ eh: [none, unknown] }, { driver: gnu, arch: x86 }] }
    then: not-loaded
    known: { is: detached, bug: wine-detaches-after-exception }
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/dlls/dllmain
  - when: { not: [{ eh: [none, unknown] }, { driver: gnu, arch: x86 }] }
    then: not-loaded
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/dlls/dllmain
      reported: https://github.com/wpilibsuite/allwpilib/pull/7298
    note: The page says that no DLL_PROCESS_DETACH follows a throw. The report shows the loader handling a fault.
  - when: { compiler: mingw, arch: x86, platform: wine, not: { eh: none } }
    then: aborts
    evidence:
      observed: mingw 12 with DWARF unwinding, on Wine 8.0
    note: DWARF unwinding cannot pass a frame of a system DLL, so no handler is found.
