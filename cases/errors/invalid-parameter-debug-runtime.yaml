title: A bad argument to the debug C runtime (/MDd)
description: >-
  An assertion box comes first, and would hang an unattended run. _CrtSetReportMode removes it. The handler then gets
  the details.
variants:
  - { compiler: [msvc, clang-cl], flags: /EHsc /MDd }
outcomes:
  detailed: { label: handler gets details, exit: 0, events: [handler with the expression] }
expect:
  - when: { platform: wine }
    skip: Microsoft's debug runtime comes only with Visual Studio.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
  - then: detailed
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/set-invalid-parameter-handler-set-thread-local-invalid-parameter-handler
