import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { inspect, reportInspection } from "../../../harness/features/inspect/inspect.js";
import { casesOf, ehmatrix, matrixOf, project } from "../../helpers/project.js";
import { CL, CLANG_CL, MINGW, NATIVE } from "../../helpers/toolchains.js";

function inspectSource(source, entry, options = {}) {
  const folder = project({ "a.cpp": source, "matrix.yaml": matrixOf(entry) });
  return inspect(path.join(folder, "a.cpp"), { matrix: path.join(folder, "matrix.yaml"), ...options });
}

const lineOf = (source, text) => source.split("\n").findIndex((line) => line.includes(text)) + 1;
/** The text with its wrapping undone. */
const flat = (text) => text.replace(/\s+/g, " ");

const MANY = `#define PROBE_INSTRUCTIONS
#include "probe.h"
extern "C" {
void *__stdcall CreateThread(void *, size_t, unsigned long(__stdcall *)(void *), void *, unsigned long, void *);
unsigned long __stdcall WaitForSingleObject(void *, unsigned long);
void *__stdcall AddVectoredExceptionHandler(unsigned long, long(__stdcall *)(void *));
void __stdcall RaiseException(unsigned long, unsigned long, unsigned long, const void *);
unsigned long __stdcall RemoveVectoredExceptionHandler(void *);
}
namespace app { struct Error {}; }
static void fail() { if (probe_opaque(1)) throw app::Error(); }
PROBE_NOINLINE void middle() { Noisy noisy("middle"); fail(); }
PROBE_NOINLINE void again() { try { middle(); } catch (...) { event("inner"); throw; } }
long __stdcall go_on(void *) { return -1; }
unsigned long __stdcall worker(void *) { probe_fastfail(7); return 0; }
int main() {
  try { again(); } catch (app::Error &) { event("outer"); }
  void *handler = AddVectoredExceptionHandler(1, go_on);
  RaiseException(0xE0000001, 0, 0, 0);
  RemoveVectoredExceptionHandler(handler);
  WaitForSingleObject(CreateThread(0, 0, worker, 0, 0, 0), 0xFFFFFFFF);
}`;

describe.each([
  { ...CLANG_CL, flags: "/EHsc", throws: "0xE06D7363" },
  { ...MINGW, flags: "", throws: "0x20474343" },
])("with $name", ({ missing, entry, flags, throws }) => {
  test.skipIf(missing)("each exception has its place and its handler, in order among the events", async () => {
    const [cell] = (await inspectSource(MANY, { ...entry, flags, opt: "O2" })).cells;
    expect(cell).toMatchObject({ observed: { crash: "fast-fail" }, notes: [] });
    expect(cell.traced).toBeUndefined();
    const at = (name, text) => ({ function: name, file: "a.cpp", line: lineOf(MANY, text) });
    expect(cell.exceptions).toMatchObject([
      { code: throws, type: "app::Error", ...at("fail", "void fail"), handledIn: "again" },
      { code: throws, ...at("again", "void again"), handledIn: "main" },
      { code: "0xE0000001", ...at("main", "(0xE0000001"), handledIn: "go_on", handling: { kind: "continued" } },
      { code: "0xC0000409", reason: 7, thread: 2, ...at("worker", "probe_fastfail"), handledIn: null },
    ]);
    const own = cell.exceptions[0].stack.filter((frame) => frame.own);
    expect(own.map((frame) => frame.function + (frame.inlined ? "*" : ""))).toEqual([
      "fail*",
      "middle",
      "again",
      "main",
    ]);
    const steps = cell.path.map(({ kind, index }) => (kind === "event" ? cell.observed.events[index] : kind));
    expect(steps.slice(0, 7)).toEqual(["raise", "~middle", "handling", "inner", "raise", "handling", "outer"]);
  });

  test.skipIf(missing)("the call of abort is found, though the program has its own handler", async () => {
    const source = "#include <signal.h>\n#include <stdlib.h>\nint main() { signal(SIGABRT, [](int) {});\n  abort(); }";
    const [cell] = (await inspectSource(source, { ...entry, flags })).cells;
    expect(cell).toMatchObject({ abort: { function: "main", line: 4 }, notes: [] });
    expect(JSON.stringify(cell.abort)).not.toContain("watch-abort");
  });
});

const SKIPPED_DESTRUCTOR = `#include <stdio.h>
struct File { ~File() { puts("closed"); } };
__declspec(noinline) int first(const int *data) { File file; return data[4]; }
const int *volatile input;
int main() { try { return first(input); } catch (...) { puts("caught"); } }`;

describe.skipIf(CLANG_CL.missing)("two variants of clang-cl", () => {
  test("the listing shows that at O2 the load is in no state that destroys the object", async () => {
    const keep = path.join(project(), "kept");
    const entry = { ...CLANG_CL.entry, flags: ["/EHsc", "/EHa"], opt: ["O0", "O2"] };
    const inspection = await inspectSource(SKIPPED_DESTRUCTOR, entry, { keep, chosenOnly: true });
    const [a, b] = inspection.cells;
    expect([a.variant, b.variant]).toEqual([expect.stringContaining("EHa_O0"), expect.stringContaining("EHa_O2")]);
    expect(a.exceptions).toMatchObject([{ touched: { address: "0x10", access: "read" }, line: 3, handledIn: "main" }]);
    const cleanup = { kind: "cleanup", runs: [expect.stringMatching(/~File|\?1File/)] };
    expect(a.code).toMatchObject({ function: "first", coverage: { state: 0, actions: [cleanup] } });
    expect(b.code).toMatchObject({
      coverage: { state: -1, actions: [], missed: [{ action: cleanup, instructions: 0 }] },
    });

    const text = reportInspection(inspection);
    expect(flat(text)).toContain('In A, the program prints "closed". In B, the exception is handled in main.');
    expect(text).toMatch(/^> +-1 +mov e\w+, dword ptr \[rcx \+ 16\]$/m);
    expect(fs.readdirSync(path.join(keep, b.variant, "src"))).toEqual(
      expect.arrayContaining(["probe.cpp", "probe.obj", "probe.s", "probe.exe", "probe.pdb"]),
    );
    await expect(inspectSource("", entry, { keep })).rejects.toThrow("this folder is not empty");
  });

  test("a failing run ends with the command that explains it", async () => {
    const source = `#include "probe.h"
static void thrower() { throw 1; }
static void promises() noexcept { probe_call(thrower); }
int main() { try { probe_call(promises); } catch (...) {} }`;
    const cwd = project({
      "matrix.yaml": matrixOf({ ...CLANG_CL.entry, flags: ["/EHsc", "/EHa"] }),
      ...casesOf({ a: [source, "outcomes: { aborts: { crash: abort } }\nexpect: [{ then: aborts }]"] }),
    });
    const [, command] = /^ {2}ehmatrix (inspect .*)\n$/m.exec((await ehmatrix(["run"], { cwd })).stderr);
    const { exitCode, stdout } = await ehmatrix(command.split(" "), { cwd });
    expect(exitCode).toBe(0);
    expect(flat(stdout)).toMatch(/unwinding stopped in promises \(a.cpp:3\).*abort\(\) was called.*handled in main/);
    expect(flat(stdout)).toMatch(/promises in A.*runs __std_terminate.*promises in B.*has no exception tables/);
  });
});

test.skipIf(CLANG_CL.missing)("code is shown even where clang-cl cannot read its own Intel syntax", async () => {
  const source = 'extern "C" { int *volatile offset; }\nint main() { return *offset; }';
  const [{ code }] = (await inspectSource(source, { ...CLANG_CL.entry, flags: "/EHsc /WX" })).cells;
  expect(code.lines.find(({ marked }) => marked).text).toBe("movl (%rax), %eax");
});

test.skipIf(CL.missing)("a stack overflow in a DLL is followed to the __except that takes it", async () => {
  const cwd = project({
    "matrix.yaml": matrixOf({ ...CL.entry, flags: "/EHa" }),
    ...casesOf({
      "a.c": [
        "__declspec(dllimport) int guard(void);\nint main(void) { return guard(); }",
        "files: [{ path: deep.c, dll: deep }]",
      ],
    }),
    "cases/t/deep.c": `int down(int n) { volatile char pad[256]; pad[0] = 1; return down(n + 1) + pad[0]; }
__declspec(dllexport) int guard(void) { __try { return down(0); } __except (1) { return 5; } }`,
  });
  const { cells } = JSON.parse((await ehmatrix(["inspect", "t/a", "--format", "json"], { cwd })).stdout);
  expect(cells).toMatchObject([
    {
      observed: { code: 5 },
      exceptions: [{ code: "0xC00000FD", function: "down", file: "deep.c", line: 1, handledIn: "guard" }],
    },
  ]);
  expect(cells[0].exceptions[0].stack.find(({ omitted }) => omitted).omitted).toBeGreaterThan(1000);
});

describe.skipIf(NATIVE.missing)("the host's compiler", () => {
  test("if tracing changes the program, the plain one is trusted", async () => {
    const source =
      '#include <stdio.h>\nint main() { return remove("ehmatrix-trace") == 0 || fopen("ehmatrix-trace", "r"); }';
    const inspection = await inspectSource(source, NATIVE.entry);
    expect(inspection.cells).toMatchObject([{ observed: { code: 0 }, traced: { code: 1 } }]);
    expect(flat(reportInspection(inspection))).toContain("Trust the plain program, which gave: exit 0");
  });

  test.skipIf(process.platform !== "linux")("try ends with the command that finds a fatal signal", async () => {
    const cwd = project({
      "matrix.yaml": matrixOf(NATIVE.entry),
      "a.c": "int *volatile p;\nint main(void) {\n  return N ? *p : 0;\n}",
    });
    const { stderr } = await ehmatrix(["try", "a.c", "--flags=-DN=0", "--flags=-DN=1"], { cwd });
    const [, command] = /^ {2}ehmatrix (inspect .*)\n$/m.exec(stderr);
    const { stdout } = await ehmatrix(command.split(" "), { cwd });
    expect(flat(stdout)).toContain("access violation (SIGSEGV), touching address 0x0 at main (a.c:3)");
  });
});
