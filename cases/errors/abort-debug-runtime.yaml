title: abort with the debug C runtime (/MDd)
description: It shows a message box, unless _set_abort_behavior turns that off, and then exits with 3.
variants:
  - { compiler: [msvc, clang-cl], flags: /EHsc /MDd }
outcomes:
  fast-fails: { label: ends with 0xC0000409, crash: 0xC0000409, events: [aborting] }
  exits-3: { label: ends with 3, crash: 0x00000003, events: [aborting] }
expect:
  - when: { platform: wine }
    skip: Microsoft's debug runtime comes only with Visual Studio.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
  - then: exits-3
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/abort
