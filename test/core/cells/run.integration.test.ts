import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { wrapCompiler } from "../../helpers/processes.js";
import { casesOf, cellsOf, ehmatrix, matrixOf, observeOnce, project, ROOT, run, write } from "../../helpers/project.js";
import { ALL, CL, CLANG_CL, MINGW, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const PLAIN = casesOf({ a: "int main() {}" });

test.skipIf(CL.missing || MINGW.missing)(
  "catch(...) takes a null write under /EHa alone, and a wrong expectation fails",
  async () => {
    const shipped = (name) => fs.readFileSync(path.join(ROOT, "cases", "faults", name), "utf8");
    const folder = project({
      "matrix.yaml": matrixOf({ ...CL.entry, flags: ["/EHsc", "/EHa"] }, MINGW.entry),
      "cases/faults/null-write.cpp": shipped("null-write.cpp"),
      "cases/faults/null-write.yaml": shipped("null-write.yaml"),
    });
    const right = await run(folder);
    expect(right.exitCode).toBe(0);
    expect(right.results.cells.map(({ verdict, outcome }) => `${verdict} ${outcome}`)).toEqual([
      "pass crashes",
      "pass caught",
      "pass crashes",
    ]);
    expect(right.stdout).toMatch(/caught/);
    expect(right.stdout).not.toContain("\x1b");
    expect(JSON.stringify(right.results)).not.toContain(
      JSON.stringify(path.dirname(CL.toolchain.paths.compiler)).slice(1, -1),
    );

    write(folder, {
      "cases/faults/null-write.yaml": shipped("null-write.yaml")
        .replaceAll("then: caught", "then: [crashes]")
        .replace(/^ +known:.*\n( {6}.*\n)*/gm, ""),
    });
    const wrong = await run(folder);
    expect(wrong.exitCode).toBe(1);
    expect(wrong.results.cells.map(({ verdict }) => verdict)).toEqual(["pass", "fail", "pass"]);
    expect(wrong.stdout).toMatch(/cases\/faults\/null-write\.yaml:\d+/);

    const [, rerun] = /ehmatrix run (.*)/.exec(wrong.stdout);
    expect((await run(folder, rerun.split(" "))).results.cells).toEqual([wrong.results.cells[1]]);
  },
);

describe.each([CL, MINGW, ...(ON_WINDOWS ? [] : [NATIVE])])("$name", ({ missing, entry }) => {
  describe.skipIf(missing)("builds what a case says", () => {
    const shared = "#ifdef _WIN32\n#define SHARED __declspec(dllexport)\n#else\n#define SHARED\n#endif\n";
    const hasExceptions =
      "#if defined _CPPUNWIND || defined __cpp_exceptions\n#define ON 1\n#else\n#define ON 0\n#endif\n";
    const cells = observeOnce(
      [{ ...entry, flags: entry === CL.entry ? "/EHsc" : "" }],
      {
        settings: [
          '#include <stdio.h>\n#include <Deep.h>\n#include "../up.h"\n#define NAMED "named.h"\n#include NAMED\nint main() { printf("%s %d\\n", TEXT, DEEP + UP + BY_MACRO + ONE); }',
          `include: ['inc\\more']\ndefines: [ONE, 'TEXT="a b & $(c) {compiler} %PATH%"']`,
        ],
        standard: [
          "#ifndef _MSVC_LANG\n#define _MSVC_LANG __cplusplus\n#endif\nint main() { return _MSVC_LANG / 100 % 100; }",
          "std: c++14",
        ],
        "default-standard":
          "#ifndef _MSVC_LANG\n#define _MSVC_LANG __cplusplus\n#endif\nint main() { return _MSVC_LANG / 100 % 100; }",
        "own-eh": [
          `${hasExceptions}int other();\nint main() { return 10 * ON + other(); }`,
          "files: [{ path: -other.cc, eh: none }]",
        ],
        dll: [
          "void thrower();\nint main() { try { thrower(); } catch (int n) { return n; } }",
          "files: [{ path: lib/thrower.cpp, dll: thrower }]",
        ],
      },
      {
        files: {
          "cases/t/inc/more/deep.h": "#define DEEP 2",
          "cases/up.h": "#define UP 4",
          "cases/t/named.h": "#define BY_MACRO 8",
          "cases/t/-other.cc": `${hasExceptions}int other() { return ON; }`,
          "cases/t/lib/thrower.cpp": `${shared}SHARED void thrower() { throw 6; }`,
        },
      },
    );
    const seen = (name) => cells(name)[0].observed ?? cells(name)[0];

    test("include and defines reach the compiler as text", () => {
      expect(seen("settings")).toMatchObject({ events: ["a b & $(c) {compiler} %PATH% 15"] });
    });
    test("std, and C++17 by default", () => {
      expect([seen("standard"), seen("default-standard")]).toMatchObject([{ code: 14 }, { code: 17 }]);
    });
    test("another file's eh replaces the column's", () => {
      expect(seen("own-eh")).toMatchObject({ code: 10 });
    });
    test("a throw crosses a DLL", () => {
      expect(seen("dll")).toMatchObject({ code: 6 });
    });
  });
});

describe("a column never lies", () => {
  test.skipIf(CLANG_CL.missing).each([
    ["/EHr", "rejects"],
    ["/EHsc /GL", "ignores"],
    ["/w -fno-exceptions", "ignores"],
    ["/WX -bogus", "ignores"],
  ])("clang-cl with %s is an error of the matrix", async (flags, word) => {
    const folder = project({
      ...PLAIN,
      "matrix.yaml": `toolchains:\n  - compiler: clang-cl\n    flags:\n      - /EHa\n      - ${flags}\n`,
    });
    const { exitCode, stderr } = await run(folder);
    expect([exitCode, stderr]).toEqual([
      2,
      expect.stringMatching(new RegExp(`^matrix.yaml:5:9: clang-cl .* ${word} "${flags}"`)),
    ]);
    expect(fs.existsSync(path.join(folder, "results"))).toBe(false);
  });

  test.skipIf(MINGW.missing).each(["-fbogus", "/EHa", "-std=c++99", "-Wl,--bogus", "-Wstrict-prototypes"])(
    "MinGW with %s is an error of the matrix",
    async (flags) => {
      const { exitCode, stderr } = await run(project({ ...PLAIN, "matrix.yaml": matrixOf({ ...MINGW.entry, flags }) }));
      expect([exitCode, stderr]).toEqual([2, expect.stringContaining(`"${flags}"`)]);
    },
  );

  test("flags that optimise must agree with opt", async () => {
    const { exitCode, stderr } = await run(
      project({ ...PLAIN, "matrix.yaml": matrixOf({ compiler: "msvc", flags: "/EHa -O2" }) }),
    );
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("optimises as O2, in a column that says O0")]);
  });

  test.skipIf(ON_WINDOWS || CL.missing || MINGW.missing)("what Wine cannot honour is skipped", async () => {
    const matrix = matrixOf(
      { ...CL.entry, flags: "/MT" },
      { ...CL.entry, arch: "arm64" },
      { ...MINGW.entry, arch: "arm64" },
    );
    const { exitCode, results } = await run(project({ ...PLAIN, "matrix.yaml": matrix }));
    expect(exitCode, "nothing was tested").toBe(1);
    expect(results.cells.map(({ verdict, reason }) => `${verdict} ${reason.split(" ")[0]}`)).toEqual([
      "skipped /MT",
      "skipped arm64",
      "skipped arm64",
    ]);
  });

  test.skipIf(CLANG_CL.missing)("a case's own flag is a compile-error if rejected and skipped if ignored", async () => {
    const variants =
      "variants: [{ compiler: clang-cl, flags: /EHr }, { compiler: clang-cl, flags: /clr }, { compiler: [clang-cl, clang], flags: -EHca }]";
    const { results } = await run(
      project({
        "matrix.yaml": matrixOf({ ...CLANG_CL.entry, flags: ["/EHs", "/EHa"] }),
        ...casesOf({ a: ["int main() {}", variants] }),
      }),
    );
    const byFlags = cellsOf(results, "a").map(({ variant, observed, verdict }) => [
      variant.flags.join(),
      observed?.kind ?? verdict,
    ]);
    expect(Object.fromEntries(byFlags)).toEqual({ "/EHr": "compile-error", "/clr": "skipped", "/EHca": "exit" });
    expect(results.cases[0].ownVariants).toBe(true);
  });

  test.skipIf(ON_WINDOWS || NATIVE.missing).each([
    ["builds without exceptions", 'set -- "$@" -fno-exceptions', 'should say "exceptions on"'],
    [
      "builds programs that do nothing",
      "[ -e probe.cpp ] && echo 'int main() {}' > probe.cpp",
      "should end with exit 42",
    ],
  ])("a compiler that %s fails its canary, and no cell of it is believed", async (_, script, reason) => {
    const folder = project(PLAIN);
    write(folder, { "matrix.yaml": matrixOf(wrapCompiler(folder, NATIVE.toolchain, script)) });
    const { exitCode, results } = await run(folder, ["--no-cache"]);
    expect([exitCode, results.cells]).toEqual([
      1,
      [{ case: "t/a", variant: expect.any(String), verdict: "error", reason: expect.stringContaining(reason) }],
    ]);
  });

  test.skipIf(ON_WINDOWS || NATIVE.missing)("two builds of one version need a label", async () => {
    const folder = project(PLAIN);
    const patched = wrapCompiler(folder, NATIVE.toolchain, "");
    write(folder, { "matrix.yaml": matrixOf(NATIVE.entry, patched) });
    expect(await run(folder)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("label") });
    write(folder, { "matrix.yaml": matrixOf(NATIVE.entry, NATIVE.entry, { ...patched, label: "patched" }) });
    expect((await run(folder, ["--no-cache"])).results.variants.map(({ label }) => label).sort()).toEqual([
      "patched",
      undefined,
    ]);
  });
});

describe.skipIf(NATIVE.missing)("choosing cells", () => {
  const absent = { compiler: "clang-cl", version: "3" };
  const folder = (...more) => project({ ...PLAIN, "matrix.yaml": matrixOf(NATIVE.entry, ...more) });

  test("an absent toolchain is named once, with how to get it, and has no columns", async () => {
    const { exitCode, stderr, results } = await run(folder(absent, { ...absent, opt: "O2" }));
    expect([exitCode, results.variants.length]).toEqual([0, 1]);
    expect(stderr.match(/clang-cl 3 was not found.*ehmatrix setup clang-cl@3/g)).toHaveLength(1);
  });

  test("it is an error if the matrix or the command line requires it", async () => {
    expect(await run(folder({ ...absent, required: true }))).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/^matrix.yaml:1:\d+: clang-cl 3 is required/),
    });
    expect(await run(folder(absent), ["--require", "clang-cl"])).toMatchObject({ exitCode: 2 });
    expect(await run(folder(), ["--require", "mingw"])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("does not list it"),
    });
  });

  test("a selection with no cell is an error", async () => {
    expect(await run(folder(), ["--only", "opt=O2"])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("no cell to run"),
    });
  });

  test("a new cell fails the run only with --strict", async () => {
    expect([(await run(folder())).exitCode, (await run(folder(), ["--strict"])).exitCode]).toEqual([0, 1]);
  });

  test("more cells than the limit are refused before any is built", async () => {
    const flags = Array.from({ length: 2001 }, (_, index) => `-DN=${index}`);
    const cases = casesOf(Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`c${index}`, ""])));
    const outcome = await run(project({ ...cases, "matrix.yaml": matrixOf({ ...NATIVE.entry, flags }) }));
    expect(outcome).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("limit of 200000 cells") });
  });
});

test.skipIf(ALL.some(({ missing }) => missing))("doctor lists each toolchain and where it is", async () => {
  const { exitCode, stdout } = await ehmatrix(["doctor"]);
  expect(exitCode).toBe(0);
  for (const { toolchain } of ALL) expect(stdout).toContain(toolchain.paths.compiler);
});
