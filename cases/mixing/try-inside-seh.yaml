title: A fault inside catch(...), inside __except
description: The flag decides which of the two handlers gets it.
only: { driver: cl }
outcomes:
  by-catch: { label: catch takes fault, exit: 0, events: [caught] }
  by-except: { label: __except takes fault, exit: 0, events: [handled] }
expect:
  - when: { eh: a }
    then: by-catch
    known: { is: by-except, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: a, not: { compiler: clang-cl, arch: arm64 } }
    then: by-catch
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [s, sc] }
    then: by-except
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
