title: A throw after a try block whose handler always throws
description: The try block has ended, so its handler must not see the exception.
only: { not: { eh: [none, unknown] } }
outcomes:
  passes-by: { label: outer try catches, exit: 0, events: [try, outer catch] }
  caught-by-ended-try: { label: ended try catches, exit: 0, events: [try, inner catch, outer catch] }
expect:
  - then: passes-by
    known: { is: caught-by-ended-try, bug: eha-ended-try-catches }
    evidence:
      standard: C++17 [except.throw]
  - when: { not: { compiler: clang-cl, arch: arm64, eh: a } }
    then: passes-by
    evidence:
      standard: C++17 [except.throw]
