title: catch(...) around a stack overflow
description: >-
  /EHa on Windows has no rule. Microsoft's page on _resetstkoflw says that a plain catch misses a stack overflow, while
  the runtime's source makes no exception for it. The catch block runs before the stack is freed. On Windows and Wine,
  ehmatrix gives each thread 64 KB in which to handle the overflow, with SetThreadStackGuarantee. Without that, printing
  in the catch block is not safe. handlers/stack-overflow-translated shows the safer form.
outcomes:
  caught: { label: fault caught, exit: 0, events: [try, caught] }
  crashes: { label: program crashes, crash: stack-overflow, events: [try] }
expect:
  - when: { compiler: clang-cl, eh: a, platform: wine }
    then: caught
    known: { is: crashes, bug: eha-ignored }
    evidence:
      observed: Later versions catch it under Wine 8.0, on Wine's runtime and on Microsoft's.
  - when: { compiler: clang-cl, eh: a, platform: wine }
    then: caught
    evidence:
      observed: Under Wine 8.0, on Wine's runtime and on Microsoft's.
  - when: { eh: [s, sc] }
    then: crashes
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [sync, non-call], not: { platform: macos } }
    then: crashes
    evidence:
      derived: https://gcc.gnu.org/onlinedocs/gcc/Code-Gen-Options.html
    note: >-
      Nothing in the runtime turns a fault into a C++ exception. For x64 Windows, see
      https://github.com/gcc-mirror/gcc/blob/0437c263f089c2bd39a2871728f6a8dc15066471/libgcc/unwind-seh.c
