title: SetUnhandledExceptionFilter misses a throw that leaves a std::thread
description: >-
  Microsoft's std::thread calls the function from a noexcept one. So terminate runs at once, and a crash reporter in
  the filter writes no dump. clang-cl has no rule, because it checks noexcept later: see
  handlers/top-filter-misses-noexcept.
only: { platform: [windows, wine] }
outcomes:
  filter-bypassed: { label: aborts without filter, crash: abort, events: [throwing] }
  filter-runs: { label: filter runs, exit: 7, events: [throwing, filter] }
expect:
  - when: { compiler: clang-cl, platform: wine }
    skip: The C++ library's std::thread decides this, and under Wine that is libc++, not Microsoft's.
    needs: windows
    evidence:
      derived: ehmatrix's docs/wine.md
  - when: { compiler: msvc, eh: [s, sc, a] }
    then: filter-bypassed
    evidence:
      reported: https://github.com/microsoft/STL/issues/4246
  - when: { compiler: mingw, platform: wine, crt: wine-msvcrt }
    then: filter-bypassed
    evidence:
      observed: mingw 12 on Wine 8.0
  - when: { compiler: mingw, platform: wine, crt: [ucrt, wine-ucrt] }
    then: filter-runs
    evidence:
      observed: mingw 15 on Wine 8.0
