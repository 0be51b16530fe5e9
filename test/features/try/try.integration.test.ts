import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { renderBehaviours } from "../../../harness/features/try/behaviours.js";
import { CAUGHT, CRASHED, exits, faultCase, madeUp, TWENTY_SIX } from "../../helpers/made-up.js";
import { casesOf, cellsOf, ehmatrix, matrixOf, project, readJson, removeFolder, run } from "../../helpers/project.js";
import { CLANG_CL, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const SNIPPET = '#include <stdio.h>\n#include "lib/word.h"\nint main() { puts(WORD); }\n';
const FILES = {
  "matrix.yaml": matrixOf(NATIVE.entry),
  "my snippets/a.cpp": SNIPPET,
  "my snippets/lib/word.h": '#define WORD "hello"\n',
};
const tryIt = (cwd: string, ...args: string[]) => ehmatrix(["try", "my snippets/a.cpp", ...args], { cwd });

describe.skipIf(NATIVE.missing)("try", () => {
  test("writes format 1 with no local path, which blesses the case that is saved later", async () => {
    const cwd = project(FILES);
    const tried = await ehmatrix(["try", path.join(cwd, "my snippets", "a.cpp"), "--out", "r.json"], { cwd });
    expect(tried.stdout).toContain("exit 0, events [hello]");
    const results = readJson(cwd, "r.json");
    expect(results).toMatchObject({ format: 1, complete: true, cells: [{ case: "a", verdict: "new" }] });
    expect(JSON.stringify(results)).not.toMatch(new RegExp(`my snippets|${path.basename(cwd)}`));
    expect(fs.existsSync(path.join(cwd, "cases"))).toBe(false);

    const saved = await tryIt(cwd, "--save", "mine\\greeting", "--timeout", "2500ms");
    expect(saved.stderr).toContain("in place of the bundled catalogue");
    expect(fs.readFileSync(path.join(cwd, "cases/mine/greeting.yaml"), "utf8")).toBe("title: a.cpp\ntimeout: 2.5\n");
    removeFolder(path.join(cwd, "my snippets"));
    expect((await ehmatrix(["bless", "r.json"], { cwd })).stderr).toContain("has the probe of mine/greeting");
    expect((await run(cwd, ["--strict"])).results.cells).toMatchObject([{ verdict: "pass", outcome: "hello" }]);
  });

  test.skipIf(ON_WINDOWS)("exits 1 for an error of the host, which it does not count as a behaviour", async () => {
    // SIGKILL is how the system ends a program when memory runs out.
    const killed = `#include <signal.h>\nint main() { raise(SIGKILL); }`;
    const cwd = project({ ...FILES, "my snippets/a.cpp": killed });
    const { exitCode, stdout } = await tryIt(cwd);
    expect({ exitCode, stdout }).toMatchObject({ exitCode: 1, stdout: expect.stringMatching(/ERROR.*no behaviour/s) });
  });
});

describe("try refuses, before it builds,", () => {
  test.each([
    [["--save", "alone"], "a group and a name"],
    [["--save", "../out"], "not a name that every system allows"],
    [["--save", "a/b:c"], "not a name that every system allows"],
    [["--save", "a/nul.x"], "reserved"],
    [["--save", "t/TAKEN"], "there is already a case"],
    [["--save", "t/fresh"], "another header of this name"],
    [["--out", "my snippets/a.cpp"], "would replace a file of the probe"],
    [["-I", "absent"], "no such folder of headers"],
    [["-D", "1x"], "not a macro definition"],
    [["my snippets/lib/word.h"], "a header is found through #include"],
    [["--std", "c11"], "not a standard of a.cpp's language"],
  ])("%j", async (args, problem) => {
    const cwd = project({ ...FILES, ...casesOf({ taken: "mine" }), "cases/t/lib/word.h": "other" });
    const before = fs.readdirSync(cwd, { recursive: true });
    expect(await tryIt(cwd, ...args)).toMatchObject({
      exitCode: 2,
      stdout: "",
      stderr: expect.stringContaining(problem),
    });
    expect(fs.readdirSync(cwd, { recursive: true })).toEqual(before);
  });
});

describe("the behaviours of a probe", () => {
  const snippet = faultCase("a", { title: "a.cpp", outcomes: undefined, expect: undefined });
  const render = (answer: Parameters<typeof madeUp>[2]) =>
    renderBehaviours({ results: madeUp([snippet], TWENTY_SIX, answer) }, { width: 200, colour: false });

  test("leave out skipped cells, so that none is among all others", () => {
    const text = render(({ compiler, opt }) =>
      compiler === "gcc" ? { verdict: "skipped", reason: "cannot tell" } : opt === "O2" ? CAUGHT : CRASHED,
    );
    expect(text).toContain("Untested:\n  gcc: cannot tell");
    expect(text).toContain("2 behaviours on 22 variants. What decides: opt.");
    expect(text).toContain("caught: clang-cl and mingw at O2");
  });

  test("show every status that a crash came with", () => {
    const text = render(({ compiler }) => ({ ...CRASHED, status: compiler === "gcc" ? "SIGSEGV" : "0xC0000005" }));
    expect(text).toContain("access violation (0xC0000005 or SIGSEGV)");
  });

  test("show where long lists of events part", () => {
    const text = render(({ opt }) => exits(...Array(30).fill("step"), opt));
    expect(text).toContain('event 31: "O0" in place of "O2"');
  });
});

describe.each([
  ["native", NATIVE],
  ["Windows", CLANG_CL],
])("run --repeat on the %s runner", (_, { missing, entry }) => {
  test.skipIf(missing)("gives flaky with each distinct observation, and bless refuses the cell", async () => {
    const counter = path.join(project(), "count");
    const probe = `#include <stdio.h>
int main() {
  FILE *file = fopen(${JSON.stringify(counter)}, "ab");
  fseek(file, 0, SEEK_END);
  long turn = ftell(file) % 3;
  fputc('.', file);
  fclose(file);
  printf("turn %ld\\n", turn);
  return 0;
}`;
    const cwd = project({
      "matrix.yaml": matrixOf(entry),
      ...casesOf({ "turns.c": probe, "steady.c": "int main() {}" }),
    });
    const { exitCode, results } = await run(cwd, ["--repeat", "5"]);
    expect(exitCode).toBe(1);
    expect(cellsOf(results, "steady")).toMatchObject([{ verdict: "new" }]);
    const observations = [0, 1, 2].map((turn) => ({ kind: "exit", events: [`turn ${turn}`] }));
    expect(cellsOf(results, "turns")).toMatchObject([{ verdict: "flaky", observations }]);
    expect(fs.readFileSync(counter, "utf8")).toBe(".....");

    const blessed = await ehmatrix(["bless", "results/latest.json"], { cwd });
    expect(blessed).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(/turns.yaml: not blessed.*flaky/) });
    expect(fs.readFileSync(path.join(cwd, "cases/t/turns.yaml"), "utf8")).toBe("title: turns\n");
  });
});
