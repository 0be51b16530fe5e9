title: A throw after a call of an inlined function that returns from its try block
description: The function has returned, so its handler must not see the exception.
only: { not: { eh: [none, unknown] } }
outcomes:
  passes-by: { label: outer try catches, exit: 0, events: [loaded 1, outer catch] }
  caught-by-inlined-try: { label: inlined try catches, exit: 0, events: [loaded 1, inner catch, outer catch] }
expect:
  - then: passes-by
    known: { is: caught-by-inlined-try, bug: eha-inlined-try-catches }
    evidence:
      standard: C++17 [except.throw]
      reported: https://github.com/llvm/llvm-project/issues/164169
  - when: { not: { compiler: clang-cl, arch: arm64, eh: a } }
    then: passes-by
    evidence:
      standard: C++17 [except.throw]
