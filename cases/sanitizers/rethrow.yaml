title: A rethrow under AddressSanitizer
description: The program is right, so a report is a false alarm.
variants:
  - { compiler: [msvc, clang-cl], flags: /EHsc /fsanitize=address }
  - { compiler: [gcc, clang], flags: -fsanitize=address }
outcomes:
  caught: { label: caught again, exit: 0, events: [try, caught] }
  reported: { label: false alarm, crash: sanitizer, events: [try] }
timeout: 30
expect:
  - when: { platform: wine }
    skip: AddressSanitizer does not start on Wine's runtime.
    needs: windows
    evidence:
      derived: ehmatrix's docs/observations.md
  - then: caught
    known: { is: reported, bug: asan-breaks-rethrow }
    evidence:
      standard: C++17 [expr.throw]
  - when: { not: { compiler: clang-cl } }
    then: caught
    evidence:
      standard: C++17 [expr.throw]
