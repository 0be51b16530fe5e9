title: A handler reads the exception object under AddressSanitizer
description: The program is right, so a report is a false alarm.
variants:
  - { compiler: [msvc, clang-cl], flags: /EHsc /fsanitize=address }
  - { compiler: [gcc, clang], flags: -fsanitize=address }
outcomes:
  right: { label: right object caught, exit: 0, events: [try, right object] }
  wrong: { label: wrong object caught, exit: 0, events: [try, wrong object] }
  reported: { label: false alarm, crash: sanitizer, events: [try] }
timeout: 30
expect:
  - when: { platform: wine }
    skip: AddressSanitizer does not start on Wine's runtime.
    needs: windows
    evidence:
      derived: ehmatrix's docs/observations.md
  - then: right
    known: { is: [reported, wrong], bug: asan-moves-catch-parameter }
    evidence:
      standard: C++17 [except.handle]
  - when: { not: { compiler: clang-cl, arch: arm64 } }
    then: right
    evidence:
      standard: C++17 [except.handle]
