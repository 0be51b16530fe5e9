title: A rethrow from unhandled_exception before the coroutine has ever suspended
description: >-
  The exception reaches the caller of the coroutine, and its object must still be alive there. At O0, clang-cl keeps the
  object in the coroutine's frame and frees that frame too early (https://github.com/llvm/llvm-project/issues/121167).
  Wine's heap leaves the freed object intact. The heap of Windows may not, so clang-cl has no rule there at O0.
std: c++20
outcomes:
  intact: { label: exception object intact, exit: 0, events: [caught, intact] }
  overwritten: { label: exception object corrupted, exit: 0, events: [caught, overwritten] }
expect:
  - when: { compiler: clang-cl, version: ">=23", arch: x86, stdlib: microsoft }
    skip: From version 23, clang does not support coroutines on x86, so Microsoft's <coroutine> is empty.
    evidence:
      reported: https://github.com/llvm/llvm-project/pull/193456
  - when: { not: [{ eh: [none, unknown] }, { compiler: clang-cl, platform: windows, opt: O0 }] }
    then: intact
    evidence:
      standard: C++20 [dcl.fct.def.coroutine]
