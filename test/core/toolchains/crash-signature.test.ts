import { expect, test } from "vitest";
import { crashSignature } from "../../../harness/core/toolchains/diagnostics/crash-signature.js";

const DUMP = `Stack dump:
0.\tProgram arguments: /opt/llvm/bin/clang-cl /c /Tpprobe.cpp
1.\t<eof> parser at end of file
2.\tCode generation
3.\tRunning pass 'Function Pass Manager' on module 'probe.cpp'.
4.\tRunning pass 'X86 DAG->DAG Instruction Selection' on function '@main'
 #0 0x00007f3a12bc4d56 (/opt/llvm/lib/libLLVM.so+0xeb73c6)`;
const PASS = "Running pass 'X86 DAG->DAG Instruction Selection' on function '@main'";

test.each([
  [DUMP, PASS],
  [
    `fatal error: error in backend: Cannot select: 0x55d0c8a1b2c0: ch\n${DUMP}`,
    `error in backend: Cannot select: <address>: ch; ${PASS}`,
  ],
  [
    "Stack dump:\n1.\t<eof> parser at end of file\n2.\tsrc/a.cpp:4:5: Generating code for declaration 'f'",
    "Generating code for declaration 'f'",
  ],
  [
    "during RTL pass: expand\nprobe.cpp: In function 'int main()':\nprobe.cpp:3:1: internal compiler error: in expand, at ../../src/gcc/expr.cc:10",
    "internal compiler error: in expand, at expr.cc:10; during RTL pass: expand; In function 'int main()'",
  ],
  [
    "probe.cpp(4): fatal error C1001: Internal compiler error.\n(compiler file 'D:\\a\\_work\\p2\\main.c', line 247)",
    "C1001: Internal compiler error. (compiler file 'main.c', line 247)",
  ],
  [
    "a.cpp: In function 'void first()':\na.cpp:1:1: warning: unused\na.cpp: In function 'void last()':\na.cpp:3:1: internal compiler error: in expand",
    "internal compiler error: in expand; In function 'void last()'",
  ],
  ["", undefined],
])("a crash's signature has no path or address (%#)", (output, signature) => {
  expect(crashSignature(output)).toBe(signature);
});
