title: current_exception of a class whose constructor template takes anything
description: >-
  Microsoft's throw_with_nested throws such a class, and its template calls current_exception. If the template is used
  to copy the exception, that never ends.
outcomes:
  kept: { label: template not called, exit: 0, events: [kept] }
  by-template: { label: copied by template, exit: 0, events: [template, kept] }
expect:
  - when: { compiler: clang-cl, crt: wine-ucrt }
    skip: On Wine's runtime, exception_ptr is ehmatrix's own code. Use Microsoft's runtime to test it.
    needs: microsoft-runtime
    evidence:
      derived: ehmatrix's harness/wine/support/libcxx/exception-ptr.cpp
  - when: { eh: [s, sc, a] }
    then: kept
    known: { is: by-template, bug: exception-copied-by-template }
    evidence:
      reported: https://github.com/llvm/llvm-project/issues/191462
  - when: { compiler: [mingw, gcc], platform: [wine, linux], eh: [sync, non-call] }
    then: kept
    evidence:
      observed: mingw 12 on Wine 8.0; gcc 12 on Linux
  - when: { compiler: clang, platform: linux, eh: [sync, non-call] }
    then: kept
    evidence:
      observed: clang 22.1.8 on Linux
