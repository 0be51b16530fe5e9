title: A coroutine that takes a parameter with a destructor
description: >-
  The parameter is moved into the frame, and is destroyed with it. std::string and std::unique_ptr are such
  parameters.
std: c++20
outcomes:
  released: { label: parameter destroyed, exit: 0, events: [running, released] }
  compiler-crashes: { label: compiler crashes, compiler-crash: true }
expect:
  - when: { compiler: clang-cl, version: ">=23", arch: x86, stdlib: microsoft }
    skip: From version 23, clang does not support coroutines on x86, so Microsoft's <coroutine> is empty.
    evidence:
      reported: https://github.com/llvm/llvm-project/pull/193456
  - when: { eh: a }
    then: released
    known: { is: compiler-crashes, bug: eha-coroutine-parameter-crashes-compiler }
    evidence:
      standard: C++20 [dcl.fct.def.coroutine]
  - when: { not: [{ eh: [none, unknown] }, { compiler: clang-cl, arch: arm64, eh: a }] }
    then: released
    evidence:
      standard: C++20 [dcl.fct.def.coroutine]
