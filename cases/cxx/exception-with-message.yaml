title: throw std::exception("text") compiles only with Microsoft's library
description: That constructor is an extension. Portable code throws std::runtime_error.
outcomes:
  caught: { label: "compiles, throw caught", exit: 0, events: [text] }
  rejected: { label: does not compile, compile-error: [no matching] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: Under Wine, the C++ library is not Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
  - when: { eh: [s, sc, a] }
    then: caught
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/standard-library/exception-class
  - when: { compiler: [mingw, gcc, clang], not: { platform: macos } }
    then: rejected
    evidence:
      derived: C++17 [exception] lists no such constructor, and libstdc++ adds none.
