import { describe, expect, test } from "vitest";
import { saysEntryPointIsMissing } from "../../../harness/core/toolchains/diagnostics/names.js";
import { observeOnce } from "../../helpers/project.js";
import { CLANG_CL, MINGW } from "../../helpers/toolchains.js";

// A tool's messages quote the probe's names and strings, which must not be taken for the tool's own words.

describe.skipIf(CLANG_CL.missing || MINGW.missing)("what a probe says", () => {
  const cells = observeOnce(
    [{ ...CLANG_CL.entry, flags: "/EHsc -Wfatal-errors" }, MINGW.entry],
    {
      constant: `constexpr int fail(const char *why) { return why ? throw why : 0; }
constexpr int size = fail("out of memory");
int main() {}`,
      assertion: 'static_assert(sizeof(int) == 1, "permission denied");\nint main() {}',
      "two-mains": ["int main() {}", "files: [{ path: second.cpp }]"],
      "no-main": "int other() { return 0; }",
      caller: "void absent();\nint main() { absent(); }",
    },
    { files: { "cases/t/second.cpp": "int main() {}" } },
  );

  test.each(["constant", "assertion"])("in a rejected %s is no fault of the host", (name) => {
    expect(cells(name).map((cell) => cell.observed?.kind ?? cell.reason)).toEqual(["compile-error", "compile-error"]);
  });

  test.each([
    ["no-main", true],
    ["two-mains", false],
    ["caller", false],
  ])("%s lacks an entry point: %s", (name, lacks) => {
    const said = cells(name).map(({ observed }) => observed.diagnostics.some(saysEntryPointIsMissing));
    expect(said).toEqual([lacks, lacks]);
  });
});

test.each([
  ["LNK2019", 'unresolved external symbol main referenced in function "int __cdecl invoke_main(void)"', true],
  ["LNK2001", "unresolved external symbol _main", true],
  ["LNK2019", "unresolved external symbol absent referenced in function main", false],
  ["LNK2005", "main already defined in probe.obj", false],
])("%s: %s", (id, message, lacks) => {
  expect(saysEntryPointIsMissing({ severity: "error", id, message })).toBe(lacks);
});
