<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="ehmatrix" tests="12" failures="4" errors="0" time="1.622">
  <testsuite name="mine/compile-only" tests="2" failures="0" errors="0" skipped="0" time="0">
    <testcase classname="mine/compile-only" name="clang-cl-22.1.8_x64_EHa_O0_wine-ucrt_Wine-8.0" time="0"></testcase>
    <testcase classname="mine/compile-only" name="gcc-12.2.0_x64_O0_libc_Linux" time="0"></testcase>
  </testsuite>
  <testsuite name="mine/fails" tests="2" failures="2" errors="0" skipped="0" time="0">
    <testcase classname="mine/fails" name="clang-cl-22.1.8_x64_EHa_O0_wine-ucrt_Wine-8.0" time="0"><failure type="fail" message="exit 0, but expected one: exit 0, events [one]">expected: one: exit 0, events [one]
observed: exit 0, events [two]
differs: event 1: &#34;two&#34; in place of &#34;one&#34;
rule: cases/mine/fails.yaml:5
rerun: ehmatrix run mine/fails --only variant=clang-cl-22.1.8_x64_EHa_O0_wine-ucrt_Wine-8.0 --matrix m.yaml</failure></testcase>
    <testcase classname="mine/fails" name="gcc-12.2.0_x64_O0_libc_Linux" time="0"><failure type="fail" message="exit 0, but expected one: exit 0, events [one]">expected: one: exit 0, events [one]
observed: exit 0, events [two]
differs: event 1: &#34;two&#34; in place of &#34;one&#34;
rule: cases/mine/fails.yaml:5
rerun: ehmatrix run mine/fails --only variant=gcc-12.2.0_x64_O0_libc_Linux --matrix m.yaml</failure></testcase>
  </testsuite>
  <testsuite name="mine/flaky" tests="2" failures="2" errors="0" skipped="0" time="0">
    <testcase classname="mine/flaky" name="clang-cl-22.1.8_x64_EHa_O0_wine-ucrt_Wine-8.0" time="0"><failure type="flaky" message="flaky">observed: exit 0, events [1798278337867409]
observed: exit 0, events [1798278337894175]
rerun: ehmatrix run mine/flaky --only variant=clang-cl-22.1.8_x64_EHa_O0_wine-ucrt_Wine-8.0 --matrix m.yaml</failure></testcase>
    <testcase classname="mine/flaky" name="gcc-12.2.0_x64_O0_libc_Linux" time="0"><failure type="flaky" message="flaky">observed: exit 0, events [1798278337517006599]
observed: exit 0, events [1798278337597675474]
rerun: ehmatrix run mine/flaky --only variant=gcc-12.2.0_x64_O0_libc_Linux --matrix m.yaml</failure></testcase>
  </testsuite>
  <testsuite name="mine/masked" tests="2" failures="0" errors="0" skipped="0" time="0">
    <testcase classname="mine/masked" name="clang-cl-22.1.8_x64_EHa_O0_wine-ucrt_Wine-8.0" time="0"></testcase>
    <testcase classname="mine/masked" name="gcc-12.2.0_x64_O0_libc_Linux" time="0"></testcase>
  </testsuite>
  <testsuite name="mine/no-rule" tests="2" failures="0" errors="0" skipped="0" time="0">
    <testcase classname="mine/no-rule" name="clang-cl-22.1.8_x64_EHa_O0_wine-ucrt_Wine-8.0" time="0"><system-out>verdict: new
observed: link error (undefined-symbol)
errors: error undefined-symbol: undefined symbol: int __cdecl absent(void)</system-out></testcase>
    <testcase classname="mine/no-rule" name="gcc-12.2.0_x64_O0_libc_Linux" time="0"><system-out>verdict: new
observed: link error (undefined-symbol)
errors: error undefined-symbol: undefined reference to `absent()'</system-out></testcase>
  </testsuite>
  <testsuite name="mine/untested" tests="2" failures="0" errors="0" skipped="1" time="0">
    <testcase classname="mine/untested" name="clang-cl-22.1.8_x64_EHa_O0_wine-ucrt_Wine-8.0" time="0"><system-out>verdict: new
observed: exit 0, no events</system-out></testcase>
    <testcase classname="mine/untested" name="gcc-12.2.0_x64_O0_libc_Linux" time="0"><skipped message="only for compiler=clang-cl"></skipped></testcase>
  </testsuite>
</testsuites>
