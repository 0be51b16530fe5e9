title: /clr with /EHs
description: /clr implies /EHa and allows no other model.
only: { compiler: msvc }
variants:
  - { compiler: msvc, flags: /clr /EHs }
outcomes:
  rejected: { label: flags rejected, compile-error: [D8016] }
expect:
  - then: rejected
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/error-messages/tool-errors/command-line-error-d8016
