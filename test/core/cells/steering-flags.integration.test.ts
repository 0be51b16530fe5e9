import { describe, expect, test } from "vitest";
import { archOfFlags } from "../../../harness/core/toolchains/arch-flags.js";
import { casesOf, cellsOf, matrixOf, project, run } from "../../helpers/project.js";
import { CL, CLANG_CL } from "../../helpers/toolchains.js";

test.skipIf(CL.missing)("/TC and /TP choose the language of every source", async () => {
  const language =
    "#ifdef __cplusplus\n#include <cstdio>\nint main() { return 2; }\n#else\nint main() { return 1; }\n#endif";
  const matrix = matrixOf({ ...CL.entry, flags: ["/TC", "/EHsc -TP"] });
  const { results, stderr } = await run(
    project({ "matrix.yaml": matrix, ...casesOf({ "c.c": language, cpp: language }) }),
  );
  expect(results, stderr).toBeDefined();
  for (const name of ["c", "cpp"]) {
    const codes = cellsOf(results, name).map(({ variant, observed }) => [variant.flags.at(-1), observed?.code]);
    expect(Object.fromEntries(codes)).toEqual({ "/TC": 1, "-TP": 2 });
  }
});

describe("flags that choose an architecture", () => {
  test.each([
    ["-m32", "x64", "x86"],
    ["-m32 -m64", "x86", "x64"],
    ["-m64", "arm64", "arm64"],
    ["/clang:--target=i686-pc-windows-msvc", "x64", "x86"],
    ["-target aarch64-w64-mingw32", "x64", "arm64"],
    ["/link /MACHINE:X86", "x64", "x86"],
    ["-march=i686 -DX=-m32", "x64", undefined],
  ])("%s on %s is for %s", (flags, own, chosen) => {
    expect(archOfFlags(flags.split(" "), own)).toBe(chosen);
  });

  test.skipIf(CLANG_CL.missing)(
    "are an error of the matrix that offers `arch`, and leave a case untested",
    async () => {
      const runWith = (flags, yaml) =>
        run(
          project({
            "matrix.yaml": matrixOf({ ...CLANG_CL.entry, flags }),
            ...casesOf({ a: ["int main() {}", yaml] }),
          }),
        );
      expect(await runWith("-m32", "")).toMatchObject({
        exitCode: 2,
        stderr: expect.stringMatching(/^matrix.yaml:1:\d+: "-m32" builds for x86.*\n.*`arch: x86`/m),
      });
      expect((await runWith("", "variants: [{ compiler: clang-cl, flags: -m32 }]")).results.cells).toMatchObject([
        { untested: true, reason: expect.stringContaining("`arch: x86`") },
      ]);
    },
  );
});
