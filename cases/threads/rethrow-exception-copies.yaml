title: rethrow_exception throws a copy, so a handler's changes are lost
description: The same exception_ptr is rethrown twice, and the first handler changes the object. The standard allows both answers.
outcomes:
  copies: { label: throws a copy, exit: 0, events: [changes 0, changes 0] }
  shares: { label: throws the object, exit: 0, events: [changes 0, changes 1] }
expect:
  - when: { compiler: clang-cl, crt: wine-ucrt }
    skip: On Wine's runtime, exception_ptr is ehmatrix's own code. Use Microsoft's runtime to test it.
    needs: microsoft-runtime
    evidence:
      derived: ehmatrix's harness/wine/support/libcxx/exception-ptr.cpp
  - when: { eh: [s, sc, a] }
    then: copies
    evidence:
      derived: https://github.com/microsoft/STL/blob/01fca18519495d0a89b2a9f3e98aac088e0250ff/stl/src/excptptr.cpp
  - when: { compiler: [mingw, gcc], platform: [wine, linux], eh: [sync, non-call] }
    then: shares
    evidence:
      observed: mingw 12 on Wine 8.0; gcc 12 on Linux
  - when: { compiler: clang, platform: linux, eh: [sync, non-call] }
    then: shares
    evidence:
      observed: clang 22.1.8 on Linux
