compile-timeout: 90
toolchains:
  - compiler: clang-cl
    version: [16, ">=19 <23"]
    arch: [x64, x86]
    flags: ["/EHa /GS-", ""]
    opt: [O1, O2]
    runtime: microsoft
    required: true
  - compiler: clang-mingw
    version: latest
    path: tools/clang++
    label: patched
