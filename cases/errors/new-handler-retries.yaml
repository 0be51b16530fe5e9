title: std::set_new_handler is called until it gives up
description: Each return from the handler makes new try again. Once there is no handler, new throws.
outcomes:
  retries: { label: "retries, then throws", exit: 0, events: [handler 1, handler 2, bad_alloc] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: Under Wine, operator new is ehmatrix's own and not Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's harness/wine/support/new-delete.cpp
  - when: { not: { eh: [none, unknown] } }
    then: retries
    evidence:
      standard: C++17 [new.delete.single]
