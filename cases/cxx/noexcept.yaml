title: A throw out of a noexcept function
outcomes:
  aborts: { label: program aborts, crash: abort, events: [try] }
  caught: { label: throw escapes noexcept, exit: 0, events: [try, caught] }
expect:
  - then: aborts
    known: { is: caught, bug: eha-drops-noexcept }
    evidence:
      standard: C++17 [except.spec]
      derived: https://github.com/llvm/llvm-project/blob/01e1b216725f081dd5557ce2dbe7e704e1c0ca02/clang/lib/CodeGen/CGException.cpp
  - when: { not: [{ eh: [none, unknown] }, { compiler: clang-cl, arch: arm64, eh: a }] }
    then: aborts
    evidence:
      standard: C++17 [except.spec]
      documented: https://learn.microsoft.com/en-us/cpp/cpp/exception-specifications-throw-cpp
