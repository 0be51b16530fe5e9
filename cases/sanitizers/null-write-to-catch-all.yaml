title: catch(...) around a null write under AddressSanitizer
description: >-
  Who gets the fault first, the program or the sanitizer? We found no document that says. With clang-cl 22 and /EHa on
  Microsoft's runtime under Wine 8.0, the catch(...) block ran.
variants:
  - { compiler: [msvc, clang-cl], flags: /EHa /fsanitize=address }
  - { compiler: [gcc, clang], flags: -fsanitize=address }
outcomes:
  caught: { label: fault caught, exit: 0, events: [try, caught] }
  reported: { label: sanitizer reports it, crash: sanitizer, signature: access-violation, events: [try] }
timeout: 30
expect:
  - when: { platform: wine }
    skip: AddressSanitizer does not start on Wine's runtime.
    needs: windows
    evidence:
      derived: ehmatrix's docs/observations.md
  - when: { compiler: [gcc, clang], platform: linux }
    then: reported
    evidence:
      observed: gcc 12 and clang 22 on Linux
