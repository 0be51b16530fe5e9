title: A stack buffer overrun under /GS, inside __except
description: The cookie check fast-fails with 0xC0000409 as the function returns. No handler runs.
variants:
  - { compiler: [msvc, clang-cl], flags: /EHsc /GS }
outcomes:
  fast-fails: { label: program fast-fails, crash: fast-fail, events: [overrun] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: Under Wine, the cookie check is ehmatrix's own and not Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's harness/wine/support/runtime.c
  - then: fast-fails
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/gs-buffer-security-check
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/gs_report.c
