title: A translator serves only the thread that installed it
only: { eh: a }
outcomes:
  per-thread: { label: other thread not translated, exit: 0, events: [main translated, worker untranslated] }
  crashes: { label: program crashes, crash: access-violation, events: [] }
expect:
  - when: { eh: a }
    then: per-thread
    known: { is: crashes, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/set-se-translator
  - when: { eh: a, not: { compiler: clang-cl, arch: arm64 } }
    then: per-thread
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/c-runtime-library/reference/set-se-translator
