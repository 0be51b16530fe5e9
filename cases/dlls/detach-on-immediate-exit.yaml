title: _Exit still calls DllMain with DLL_PROCESS_DETACH
description: >-
  It skips the program's own clean-up, but ends in ExitProcess, which notifies every DLL. Only TerminateProcess or a
  fast fail avoids that.
only: { platform: [windows, wine] }
files:
  - { path: watching-dllmain.c, dll: library }
outcomes:
  detached: { label: DLL gets detach, exit: 7, events: [in use, detach] }
  not-detached: { label: exits without detach, exit: 7, events: [in use] }
expect:
  - when: { crt: [ucrt, wine-ucrt] }
    then: detached
    evidence:
      derived: https://github.com/huangqinjin/ucrt/blob/d6e817a4cc90f6f1fe54f8a0aa4af4fff0bb647d/startup/exit.cpp
  - when: { compiler: mingw, platform: wine }
    then: detached
    evidence:
      observed: mingw 12 on Wine 8.0
