title: A set_terminate handler that returns
description: The standard forbids it. Each runtime then calls abort.
outcomes:
  aborts: { label: "handler runs, then abort", crash: abort, events: [handler] }
expect:
  - when: { eh: [s, sc, a] }
    then: aborts
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/set-terminate-crt
  - when: { compiler: [mingw, gcc, clang], platform: [wine, linux] }
    then: aborts
    evidence:
      observed: With libstdc++, on Linux and under Wine 8.0.
