title: A fault in a coroutine goes to unhandled_exception under /EHa
description: The body of a coroutine lies in a hidden catch(...), so a crash can turn into a stored exception.
std: c++20
outcomes:
  handled: { label: promise takes fault, exit: 0, events: [running, unhandled_exception] }
  crashes: { label: program crashes, crash: access-violation, events: [running] }
expect:
  - when: { compiler: clang-cl, version: ">=23", arch: x86, stdlib: microsoft }
    skip: From version 23, clang does not support coroutines on x86, so Microsoft's <coroutine> is empty.
    evidence:
      reported: https://github.com/llvm/llvm-project/pull/193456
  - when: { eh: a }
    then: handled
    known: { is: crashes, bug: eha-ignored }
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { compiler: clang-cl, arch: [x64, x86], eh: a }
    then: handled
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [s, sc] }
    then: crashes
    evidence:
      derived: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [sync, non-call] }
    then: crashes
    evidence:
      derived: https://gcc.gnu.org/onlinedocs/gcc/Code-Gen-Options.html
    note: Nothing in the runtime turns a fault into a C++ exception.
