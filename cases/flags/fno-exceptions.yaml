title: try and throw under -fno-exceptions
variants:
  - { compiler: [mingw, gcc, clang], flags: -fno-exceptions }
outcomes:
  rejected: { label: does not compile, compile-error: [exceptions-disabled] }
expect:
  - when: { driver: gnu }
    then: rejected
    evidence:
      observed: The front end refuses them in gcc 12 and 15 and in clang 16, 19 and 22.
