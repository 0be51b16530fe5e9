title: A safe divide that filters by GetExceptionCode
description: The idiom from Microsoft's documentation, in C. The division is in the frame of the __try, which clang-cl guards only under /EHa.
only: { driver: cl, arch: [x64, x86] }
outcomes:
  handled: { label: __except takes fault, exit: 0, events: [quotient 2, handled 0xC0000094] }
  crashes: { label: program crashes, crash: integer-divide-by-zero, events: [quotient 2] }
expect:
  - when: { eh: a }
    then: handled
    known: { is: crashes, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/debug/using-an-exception-handler
  - then: handled
    known: { is: crashes, bug: try-guards-only-calls }
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/debug/using-an-exception-handler
  - when: { not: { compiler: clang-cl, arch: arm64 } }
    then: handled
    evidence:
      documented: https://learn.microsoft.com/en-us/windows/win32/debug/using-an-exception-handler
