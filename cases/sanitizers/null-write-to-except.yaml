title: __except around a null write under AddressSanitizer
description: >-
  Who gets the fault first, the program or the sanitizer? We found no document that says. With clang-cl 22 on
  Microsoft's runtime under Wine 8.0, the __except block ran.
variants:
  - { compiler: [msvc, clang-cl], flags: /EHsc /fsanitize=address }
outcomes:
  handled: { label: __except block runs, exit: 0, events: [try, handler] }
  reported: { label: sanitizer reports it, crash: sanitizer, signature: access-violation, events: [try] }
timeout: 30
expect:
  - when: { platform: wine }
    skip: AddressSanitizer does not start on Wine's runtime.
    needs: windows
    evidence:
      derived: ehmatrix's docs/observations.md
