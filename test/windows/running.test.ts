import fs from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { casesOf, cellsOf, matrixOf, withEnoughTime } from "../helpers/project.js";
import { project, run, toUnix } from "./windows.js";

/** The command lines of the prefix's processes. Each of Wine's is one of Linux's too. */
function processesOnDriveC() {
  return fs.readdirSync("/proc").flatMap((id) => {
    try {
      return fs.readlinkSync(`/proc/${id}/cwd`).startsWith(toUnix("C:"))
        ? fs.readFileSync(`/proc/${id}/cmdline`, "utf8")
        : [];
    } catch {
      return [];
    }
  });
}

const RAISE = 'extern "C" void __stdcall RaiseException(unsigned long, unsigned long, unsigned long, const void *);\n';

const probes = (seconds) => ({
  minusOne: "int main() { return -1; }",
  returnsStatus: "int main() { return (int)0xC0000005; }",
  aborts: "#include <stdlib.h>\nint main() { abort(); }",
  three: "#include <stdlib.h>\nint main() { _exit(3); }",
  refused: ["__declspec(dllimport) int f();\nint main() { return f(); }", "files: [{ path: no.cpp, dll: no }]"],
  acrossDll: [
    '#include "probe.h"\n__declspec(dllimport) void f();\nint main() { try { f(); } catch (int) { event("caught"); } }',
    "files: [{ path: thrower.cpp, dll: thrower }]",
  ],
  abortsInDll: [
    "__declspec(dllimport) int f();\nint main() { return f(); }",
    "files: [{ path: early.cpp, dll: early }]",
  ],
  raisesZero: `${RAISE}int main() { RaiseException(0, 0, 0, 0); }`,
  prints: [
    `#include <fcntl.h>
    #include <io.h>
    #include <stdio.h>
    int main() { fputs("caf\\xE9 12\\n", stderr); _setmode(1, _O_U16TEXT); fputws(L"\\u4e0a\\n", stdout); }`,
    "stderr: events\nmask: '\\d+'",
  ],
  loops: [
    `#include <windows.h>
    #include "probe.h"
    int main(int count, char **) {
      char line[] = "probe.exe child";
      STARTUPINFOA startup = {sizeof startup};
      PROCESS_INFORMATION child;
      if (count == 1 && CreateProcessA(0, line, 0, 0, TRUE, 0, 0, 0, &startup, &child)) event("started a child");
      for (;;) Sleep(100);
    }`,
    `timeout: ${seconds}\nonly: { compiler: msvc }`,
  ],
});

let outcome: Awaited<ReturnType<typeof run>>;
const cellsFor = (name) => cellsOf(outcome.results, name);
const inBoth = (name, observed) => expect(cellsFor(name), outcome.stdout).toMatchObject([{ observed }, { observed }]);

const projectWith = (seconds) =>
  project({
    "matrix.yaml": matrixOf({ compiler: "msvc", flags: "/EHsc" }, { compiler: "mingw" }),
    ...casesOf(probes(seconds)),
    "cases/t/thrower.cpp": "__declspec(dllexport) void f() { throw 1; }",
    "cases/t/early.cpp":
      "#include <stdlib.h>\nstruct A { A() { abort(); } } a;\n__declspec(dllexport) int f() { return 0; }",
    "cases/t/no.cpp": `__declspec(dllexport) int f() { return 0; }
      extern "C" int __stdcall DllMain(void *, unsigned long, void *) { return 0; }`,
  });

beforeAll(async () => {
  const hadTime = ({ results }) => cellsOf(results, "loops")[0].observed?.events.length > 0;
  outcome = await withEnoughTime((seconds) => run(projectWith(seconds)), hadTime, 4);
});

test("an exit code keeps its 32 bits and has no sign", () => {
  inBoth("minusOne", { kind: "exit", code: 0xffffffff });
  inBoth("returnsStatus", { kind: "exit", code: 0xc0000005 });
});

test("abort is told from exit 3", () => {
  inBoth("aborts", { kind: "crash", crash: "abort" });
  inBoth("abortsInDll", { kind: "crash", crash: "abort" });
  inBoth("three", { kind: "exit", code: 3 });
});

test("an unhandled exception with the code 0 is a crash", () => {
  inBoth("raisesZero", { kind: "crash", status: "0x00000000" });
});

test("both streams are read in order, in their encodings, and masked", () => {
  inBoth("prints", { events: ["café *", "上"] });
});

test("a program finds its own DLLs and its compiler's", () => {
  inBoth("acrossDll", { kind: "exit", code: 0, events: ["caught"] });
});

test("a program that the loader never started is an error, and not a crash of the probe", () => {
  const error = { verdict: "error", reason: expect.stringContaining("never started: it ended with 0xC0000142") };
  expect(cellsFor("refused")).toMatchObject([error, error]);
});

test("a probe that loops with a child leaves no process and no file behind", () => {
  expect(cellsFor("loops")[0].observed).toEqual({ kind: "timeout", events: ["started a child"] });
  expect(processesOnDriveC().filter((line) => /probe|launcher/.test(line))).toEqual([]);
  expect(outcome.leftInTemp).toEqual([]);
});
