title: FreeLibrary in a destructor, while an exception from that DLL is in flight
description: >-
  The exception's virtual functions and destructor were in the DLL, so the handler crashes when it uses the object.
only: { platform: [windows, wine] }
files:
  - { path: throwing-library.cpp, dll: plugin }
outcomes:
  crashes: { label: access violation, crash: access-violation, events: [unloading] }
  overflows: { label: stack overflow, crash: stack-overflow, events: [unloading] }
expect:
  - when: { not: [{ eh: [none, unknown] }, { driver: gnu, arch: x86 }] }
    then: [crashes, overflows]
    evidence:
      derived: https://learn.microsoft.com/en-us/windows/win32/dlls/run-time-dynamic-linking
    note: Undefined behaviour. A runtime that reads the unloaded DLL while it handles the fault faults again.
  - when: { compiler: mingw, arch: x86, platform: wine, not: { eh: none } }
    then: crashes
    evidence:
      observed: mingw 12 with DWARF unwinding, on Wine 8.0
