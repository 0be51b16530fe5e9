<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="ehmatrix" tests="8" failures="0" errors="0" time="3.57">
  <testsuite name="cxx/noexcept" tests="4" failures="0" errors="0" skipped="0" time="0">
    <testcase classname="cxx/noexcept" name="clang-cl-16.0.6_x64_EHsc_O2_wine-ucrt_Wine-8.0" time="0"></testcase>
    <testcase classname="cxx/noexcept" name="clang-cl-16.0.6_x64_EHa_O2_wine-ucrt_Wine-8.0" time="0"></testcase>
    <testcase classname="cxx/noexcept" name="clang-cl-19.1.7_x64_EHsc_O2_wine-ucrt_Wine-8.0" time="0"></testcase>
    <testcase classname="cxx/noexcept" name="clang-cl-19.1.7_x64_EHa_O2_wine-ucrt_Wine-8.0" time="0"><system-out>verdict: known
expected: aborts: abort, events [try]
known: caught: exit 0, events [try, caught]
known: Under /EHa clang leaves out the check altogether, so that faults can pass. Seen in 19 and 22.
observed: caught: exit 0, events [try, caught]
rule: cases/cxx/noexcept.yaml:6
evidence: standard: C++17 [except.spec]
evidence: derived: https://github.com/llvm/llvm-project/blob/01e1b216725f081dd5557ce2dbe7e704e1c0ca02/clang/lib/CodeGen/CGException.cpp</system-out></testcase>
  </testsuite>
  <testsuite name="faults/null-write" tests="4" failures="0" errors="0" skipped="0" time="0">
    <testcase classname="faults/null-write" name="clang-cl-16.0.6_x64_EHsc_O2_wine-ucrt_Wine-8.0" time="0"></testcase>
    <testcase classname="faults/null-write" name="clang-cl-16.0.6_x64_EHa_O2_wine-ucrt_Wine-8.0" time="0"><system-out>verdict: known
expected: caught: exit 0, events [try, caught]
known: crashes: access violation, events [try]
known: /EHa takes effect from LLVM 17.
known: https://github.com/llvm/llvm-project/issues/62606
observed: crashes: access violation (0xC0000005), events [try]
rule: cases/faults/null-write.yaml:7
evidence: documented: https://learn.microsoft.com/en-us/cpp/build/reference/eh-exception-handling-model</system-out></testcase>
    <testcase classname="faults/null-write" name="clang-cl-19.1.7_x64_EHsc_O2_wine-ucrt_Wine-8.0" time="0"></testcase>
    <testcase classname="faults/null-write" name="clang-cl-19.1.7_x64_EHa_O2_wine-ucrt_Wine-8.0" time="0"></testcase>
  </testsuite>
</testsuites>
