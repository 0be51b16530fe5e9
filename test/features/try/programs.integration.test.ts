import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { ehmatrix, matrixOf, project, readJson, removeFolder, run } from "../../helpers/project.js";
import { CLANG_CL, MINGW } from "../../helpers/toolchains.js";

const MATRIX = matrixOf({ ...CLANG_CL.entry, flags: "/EHsc" }, MINGW.entry);

/** What `try` printed, on one line, and what each cell observed. */
async function tried(files, ...args) {
  const cwd = project({ "matrix.yaml": MATRIX, ...files });
  const { stdout, stderr, exitCode } = await ehmatrix(["try", ...args, "--out", "r.json"], { cwd });
  expect(exitCode, stderr).toBe(0);
  const results = readJson(cwd, "r.json");
  return { cwd, results, text: stdout.replace(/\s+/g, " "), seen: results.cells.map((cell) => cell.observed ?? cell) };
}

const onBoth = (observed) => [observed, observed];

describe.skipIf(CLANG_CL.missing || MINGW.missing)("try", () => {
  test("builds several files with folders, macros, libraries and flags, and --save keeps all of it", async () => {
    const { cwd, results, seen } = await tried(
      {
        "app/src/main.cpp": `#include <stdio.h>
#include <vendor/word.h>
#include "../lib/visit.h"
int main() { try { visit([] { throw 1; }); } catch (int) { printf("%s %d\\n", WORD, LEVEL); } }`,
        "app/lib/visit.h": '#pragma once\nextern "C" void visit(void (*)(void));',
        "app/lib/visit.c": "#include <windows.h>\nvoid visit(void (*f)(void)) { if (IsCharAlphaA('a')) f(); }",
        "far/away/include/vendor/word.h": '#define WORD "caught"',
      },
      ...["app/src/main.cpp", "app/lib/*.c", "-Ifar/away/include", "-D", "LEVEL=3", "-l", "user32"],
      ...["--flags", "/EHs /O2", "--flags", "-O1 -fexceptions", "--save", "mine/visit"],
    );
    expect(seen).toMatchObject(onBoth({ code: 0, events: ["caught 3"] }));
    expect(results.variants).toMatchObject([
      { flags: ["/EHs"], opt: "O2" },
      { flags: ["-fexceptions"], opt: "O1" },
    ]);
    for (const folder of ["app", "far"]) removeFolder(path.join(cwd, folder));
    const again = (await run(cwd)).results;
    expect([again.cases[0].hash, again.cells]).toEqual([results.cases[0].hash, results.cells]);
  });

  test("only compiles a file with no main, and the saved case can be blessed", async () => {
    const source =
      "// int main() {}\nvoid risky();\nbool safely() { try { risky(); return true; } catch (...) { return false; } }";
    const { cwd, seen, text } = await tried({ "a.cpp": source }, "a.cpp", "--save", "mine/a");
    expect(seen).toEqual(onBoth({ kind: "compiled" }));
    expect(text).toContain("It has no main function, so it was only compiled");
    await ehmatrix(["bless", "r.json"], { cwd });
    expect(fs.readFileSync(path.join(cwd, "cases/mine/a.yaml"), "utf8")).toMatch(/compile-only: true.*compiles: true/s);
    expect((await run(cwd, ["--strict"])).exitCode).toBe(0);
  });

  test.each([
    ["a macro's main", "#define START int ma##in()\nSTART { return 5; }"],
    ["WinMain", "#include <windows.h>\nint WINAPI WinMain(HINSTANCE, HINSTANCE, LPSTR, int) { return 5; }"],
    ["_tmain", "#define _UNICODE\n#include <tchar.h>\nint _tmain(int, _TCHAR **words) { return 3 + sizeof **words; }"],
  ])("runs %s", async (_, source) => {
    expect((await tried({ "a.cpp": source }, "a.cpp")).seen).toMatchObject(onBoth({ kind: "exit", code: 5 }));
  });

  test("names the standard that it chose for a rejected program, and offers the one that takes it", async () => {
    const files = { "a.cpp": "void f() throw(char) {}\nint main() {}" };
    expect((await tried(files, "a.cpp")).text).toMatch(/compiled as C\+\+17.*try --std c\+\+14/);
    expect((await tried(files, "a.cpp", "--std", "c++20")).text).not.toContain("--std");
    expect((await tried(files, "a.cpp", "--std", "c++14")).seen).toMatchObject(onBoth({ code: 0 }));
  });

  test.each([
    ["c++23", "a.cpp", "int main() { if consteval { return 1; } return auto(__cplusplus > 202002L) ? 5 : 0; }"],
    ["latest", "a.cpp", "int main() { return __cplusplus > 202002L ? 5 : 0; }"],
    ["c23", "a.c", "int main(void) { return __STDC_VERSION__ > 201710L ? 5 : 0; }"],
  ])("has --std %s", async (std, name, source) => {
    expect((await tried({ [name]: source }, name, "--std", std)).seen).toMatchObject(onBoth({ code: 5 }));
  });

  test("keeps and shows the signature of a compiler's crash", async () => {
    const source = "#pragma clang __debug llvm_fatal_error\nint main() {}";
    const { seen, text } = await tried({ "a.cpp": source }, "a.cpp", "--only", "driver=cl");
    expect(seen).toEqual([
      { kind: "compiler-crash", signature: expect.stringMatching(/^error in backend: #pragma[^/\\]*$/) },
    ]);
    expect(text).toContain("crash error in backend");
  });
});
