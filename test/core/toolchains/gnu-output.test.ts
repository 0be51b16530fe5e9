import { expect, test } from "vitest";
import { readGnuOutput } from "../../../harness/core/toolchains/diagnostics/gnu-output.js";

test("a sanitizer's library that is not installed is named, as a fault of the host", () => {
  const missing = "/usr/bin/ld: cannot find /usr/lib/llvm-22/lib/libclang_rt.asan.a: No such file or directory";
  const text = `${missing}\nclang++-22: error: linker command failed with exit code 1 (use -v to see invocation)\n`;
  expect(readGnuOutput({ kind: "link", argv: [] }, { code: 1, text })).toEqual({ kind: "host-error", cause: missing });
});
