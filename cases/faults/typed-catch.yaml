title: catch (std::exception&) around a null write
description: A fault has no C++ type, so even under /EHa only catch(...) matches it, unless a translator is installed.
outcomes:
  crashes: { label: program crashes, crash: access-violation, events: [try] }
expect:
  - when: { eh: [s, sc, a] }
    then: crashes
    evidence:
      documented: https://learn.microsoft.com/en-us/cpp/cpp/exception-handling-differences
  - when: { eh: [sync, non-call] }
    then: crashes
    evidence:
      derived: https://gcc.gnu.org/onlinedocs/gcc/Code-Gen-Options.html
    note: >-
      Nothing in the runtime turns a fault into a C++ exception. For x64 Windows, see
      https://github.com/gcc-mirror/gcc/blob/0437c263f089c2bd39a2871728f6a8dc15066471/libgcc/unwind-seh.c
