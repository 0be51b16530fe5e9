title: __except around a C++ throw
description: A throw is a structured exception with the code 0xE06D7363, so a filter that accepts everything swallows it too.
only: { driver: cl }
outcomes:
  handled: { label: __except takes throw, exit: 0, events: [~object, handled 0xE06D7363] }
expect:
  - when: { compiler: clang-cl, arch: x86, platform: wine }
    skip: On x86 the runtime decides whether this unwinding runs destructors, and Wine's is not Microsoft's.
    needs: windows
    evidence:
      derived: https://github.com/Chuyu-Team/VC-LTL/blob/a879b308d3d68c7d298db0747203937da235a047/src/14.28.29333/vcruntime/frame.cpp
  - when: { not: [{ eh: [none, unknown] }, { compiler: clang-cl, arch: x86 }] }
    then: handled
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/structured-exception-handling-c-cpp
      reported: https://github.com/chakra-core/ChakraCore/issues/2493
    note: The page shows the order. The code is described at https://devblogs.microsoft.com/oldnewthing/?p=13273
