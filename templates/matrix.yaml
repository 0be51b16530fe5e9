# yaml-language-server: $schema=.ehmatrix/matrix.schema.json
toolchains:
  - compiler: msvc
    flags: [/EHsc, /EHa]
    opt: [O0, O2]
  - compiler: clang-cl
    flags: [/EHsc, /EHa]
    opt: [O0, O2]
  - compiler: mingw
    opt: [O0, O2]
  # Off Windows, the host's own compiler is a control.
  - compiler: gcc
    opt: [O0, O2]
