title: try and __try side by side in one function
only: { driver: cl }
outcomes:
  rejected: { label: does not compile, compile-error: [C2713, C2712, mixed-try] }
expect:
  - when: { not: { eh: [none, unknown] } }
    then: rejected
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/error-messages/compiler-errors-2/compiler-error-c2713
