title: catch(...) around a division by a variable that is plainly zero
description: >-
  Undefined behaviour that the compiler can see, so an optimiser may drop the division or trap instead. Optimised MSVC
  has no rule.
outcomes:
  caught: { label: fault caught, exit: 0, events: [try, caught] }
  crashes: { label: division crashes, crash: integer-divide-by-zero, events: [try] }
  removed: { label: division removed, exit: 0, events: [try, survived] }
  illegal: { label: compiled to a trap, crash: illegal-instruction, events: [try] }
expect:
  - when: { eh: a, opt: O0 }
    then: caught
    known: { is: crashes, bug: eha-ignored }
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: a, opt: O0, arch: [x64, x86], not: { compiler: clang-cl, arch: arm64 } }
    then: caught
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [s, sc], opt: O0, arch: [x64, x86] }
    then: crashes
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model
  - when: { eh: [sync, non-call], opt: O0, arch: [x64, x86] }
    then: crashes
    evidence:
      derived: https://gcc.gnu.org/onlinedocs/gcc/Code-Gen-Options.html
    note: >-
      Nothing in the runtime turns a fault into a C++ exception. For x64 Windows, see
      https://github.com/gcc-mirror/gcc/blob/0437c263f089c2bd39a2871728f6a8dc15066471/libgcc/unwind-seh.c
  - when: { compiler: [clang-cl, mingw, gcc, clang], arch: [x64, x86], not: [{ opt: O0 }, { eh: none }] }
    then: [caught, crashes, removed, illegal]
    evidence:
      standard: C++17 [expr.mul]
    note: Undefined behaviour.
