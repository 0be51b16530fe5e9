# yaml-language-server: $schema=../schemas/matrix.schema.json
# What the workflow runs on Windows: every toolset of the image, and x86 too.
toolchains:
  - compiler: msvc
    version: all
    arch: [x64, x86]
    flags: [/EHs, /EHsc, /EHa]
    opt: [O0, O2]
  - compiler: clang-cl
    arch: [x64, x86]
    flags: [/EHs, /EHsc, /EHa]
    opt: [O0, O2]
  - compiler: mingw
    flags: ["", -fnon-call-exceptions]
    opt: [O0, O2]
