import { expect, test } from "vitest";
import { matrixOf } from "../helpers/project.js";
import { ehmatrix, project } from "./windows.js";

const SOURCE = `int *volatile target;
__declspec(noinline) void poke() { *target = 1; }
__declspec(noinline) void fail() { throw 1.5; }
int main() {
  try { fail(); } catch (double) {}
  poke();
}`;

test("inspect names places through dbghelp for cl.exe, and says what it lacks for MinGW", async () => {
  const cwd = project({
    "matrix.yaml": matrixOf({ compiler: "msvc", flags: "/EHsc" }, { compiler: "mingw" }),
    "a.cpp": SOURCE,
  });
  const { stdout, stderr } = await ehmatrix(cwd, ["inspect", "a.cpp", "--format", "json"]);
  const exceptions = [
    { type: "double", function: "fail", file: "a.cpp", line: 3, handledIn: "main" },
    { code: "0xC0000005", function: "poke", file: "a.cpp", line: 2, handledIn: null },
  ];
  expect(JSON.parse(stdout || "{}").cells, stdout + stderr).toMatchObject([
    { exceptions },
    {
      exceptions: [{ type: "double", handling: { kind: "handled" } }, { code: "0xC0000005" }],
      notes: [expect.stringContaining("addr2line was not found")],
    },
  ]);
});

const IN_FUNCLETS = `#include <stdio.h>
template <class T, class U> struct Pair {};
__declspec(noinline) void fail() { throw 1; }
struct Guard { ~Guard() { try { fail(); } catch (int) { puts("destructor"); } } };
template <class T> void again() {
  try { Guard guard; fail(); } catch (int) {
    try { throw; } catch (int) { puts("inner"); }
  }
}
void finally() {
  __try { __try { puts("try"); } __finally { fail(); } } __except (1) {}
}
int main() {
  again<Pair<int, const char *>>();
  finally();
  [] { try { fail(); } catch (int) { try { fail(); } catch (int) { puts("lambda"); } } }();
  try { fail(); } catch (int) {
    try {
      for (int round = 0; round < 2; round++) fail();
#ifdef STAND_IN_FOR_CL
    } catch (char) {
#else
    } catch (int) {
#endif
    }
  }
}`;

test("cl.exe's procedures for catch blocks, and its own spelling of names, do not part it from clang-cl", async () => {
  const cwd = project({
    "matrix.yaml": matrixOf({ compiler: "msvc", flags: "/EHsc" }, { compiler: "clang-cl", flags: "/EHsc" }),
    "a.cpp": IN_FUNCLETS,
  });
  const { stdout, stderr } = await ehmatrix(cwd, ["inspect", "a.cpp", "--format", "json"]);
  const { cells, partAt } = JSON.parse(stdout || "{}");
  expect(cells, stderr).toMatchObject([{ notes: [] }, { notes: [] }]);
  const [msvc, clang] = cells;
  expect(clang.path[partAt]).toEqual({ kind: "handling", index: clang.exceptions.length - 1 });
  for (const { exceptions } of cells) {
    const names = exceptions.flatMap(({ stack }) => stack.filter(({ own }) => own).map((frame) => frame.function));
    expect(names.filter((name) => name.includes("$"))).toEqual([]);
  }
  expect(msvc.exceptions.map(({ handledIn }) => handledIn)).toContain("`main'::`2'::<lambda_1>::operator()");

  const { lines } = msvc.code;
  expect(msvc.code.function).toBe("main");
  expect(lines[0].text).toMatch(/^main\$catch\$\d+$/);
  expect(lines.find(({ marked }) => marked).text).toBe("call ?fail@@YAXXZ");
  expect(lines).toContainEqual(expect.objectContaining({ kind: "source", line: 19 }));
  const jumps = lines.flatMap(({ text }) => /^j\w+ (.*)/.exec(text)?.[1] ?? []);
  expect(jumps).not.toEqual([]);
  for (const text of jumps) expect(lines).toContainEqual({ kind: "label", text });
});
