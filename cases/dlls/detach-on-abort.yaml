title: abort does not call DllMain with DLL_PROCESS_DETACH
description: The UCRT ends the process with a fast fail, so a DLL cannot flush its log or destroy its globals.
only: { platform: [windows, wine] }
files:
  - { path: watching-dllmain.c, dll: library }
outcomes:
  not-detached: { label: aborts without detach, crash: abort, events: [in use] }
  detached: { label: "detaches, then aborts", crash: abort, events: [in use, detach] }
expect:
  - when: { crt: wine-msvcrt }
    skip: msvcrt.dll decides this, and Wine's says nothing about Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
  - then: not-detached
    known: { is: detached, bug: wine-abort-exits-3 }
    evidence:
      derived: https://github.com/huangqinjin/ucrt/blob/d6e817a4cc90f6f1fe54f8a0aa4af4fff0bb647d/startup/abort.cpp
  - when: { crt: ucrt }
    then: not-detached
    evidence:
      derived: https://github.com/huangqinjin/ucrt/blob/d6e817a4cc90f6f1fe54f8a0aa4af4fff0bb647d/startup/abort.cpp
