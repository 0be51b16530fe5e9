title: __except around a fault in a callee
description: __except needs no /EH flag. gcc has no such keyword, so the other SEH cases leave MinGW out.
only: { platform: [windows, wine] }
outcomes:
  handled: { label: __except takes fault, exit: 0, events: [try, handled] }
  rejected: { label: has no __try, compile-error: [seh-unsupported] }
expect:
  - when: { driver: cl }
    then: handled
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/try-except-statement
  - when: { compiler: mingw }
    then: rejected
    evidence:
      reported: https://github.com/niXman/mingw-builds-binaries/issues/74
