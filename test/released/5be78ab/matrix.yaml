toolchains:
  - compiler: msvc
    version: all
    flags: [/EHs, /EHsc, /EHa]
    opt: [O0, O2]
  - compiler: clang-cl
    version: all
    flags: [/EHs, /EHsc, /EHa]
    opt: [O0, O2]
  - compiler: mingw
    flags: ["", -fnon-call-exceptions]
    opt: [O0, O2]
  # Off Windows, the host's own compilers are a control.
  - compiler: gcc
    opt: [O0, O2]
  - compiler: clang
    opt: [O0, O2]
