import fs from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { findCvise } from "../../../harness/features/repro/reduce/cvise.js";
import { reduce } from "../../../harness/index.js";
import { ownTemp, runningUnder } from "../../helpers/processes.js";
import { casesOf, ehmatrix, matrixOf, project, startEhmatrix, until, write } from "../../helpers/project.js";
import { CLANG_CL, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const cvise = findCvise();
if (!cvise && !ON_WINDOWS && process.env.CI === "true") throw new Error("cvise is needed and was not found");

/** It stands for a miscompilation: the optimised build prints another line. */
const DIFFERING = `int puts(const char *);
int unused(int n) { return n + 1; }
int main(void) {
  int count = 0;
#ifdef __OPTIMIZE__
  puts("wrong");
#else
  puts("right");
#endif
  return count;
}
`;
const nativeProject = (files = {}) =>
  project({ "matrix.yaml": matrixOf({ ...NATIVE.entry, opt: ["O0", "O2"] }), "a.c": DIFFERING, ...files });
const read = (...parts: string[]) => fs.readFileSync(path.join(...parts), "utf8");

/** A stand-in for C-Vise, which would take a minute to finish. It tries once to take out each line. */
const LINE_BY_LINE = `#!/bin/sh
while [ $# -gt 2 ]; do shift; done
for line in 10 4 2; do
  cp "$2" kept && sed "\${line}d" kept >"$2" && { "./$1" || cp kept "$2"; }
done
`;

describe.skipIf(ON_WINDOWS || NATIVE.missing)("repro --reduce", () => {
  test.skipIf(!cvise)("shrinks with C-Vise, and keeps the best so far when it is interrupted", async () => {
    const cwd = nativeProject();
    const interruption = new AbortController();
    const result = await reduce(path.join(cwd, "a.c"), {
      ...{ matrix: path.join(cwd, "matrix.yaml"), out: path.join(cwd, "a folder"), jobs: 1 },
      signal: interruption.signal,
      onProgress: () => read(cwd, "a folder", "reduce", "probe.c").includes("unused") || interruption.abort(),
    });
    expect(result).toMatchObject({ stoppedBy: "signal", suspect: { observed: { events: ["wrong"] } } });
    expect(read(result.source)).not.toContain("unused");
    expect(read(result.report)).toMatch(
      /^# gcc .* O2 differs from .*```cpp\n.*"wrong".*expected\*\* .*right.*observed\*\* .*wrong.*the bug is in \d.*interrupted.*with ASan and UBSan/s,
    );
  });

  test.skipIf(!cvise || process.platform !== "linux")("does not leave C-Vise running when it is killed", async () => {
    const cwd = nativeProject();
    const env = ownTemp(cwd);
    const { child, finished } = startEhmatrix(["repro", "a.c", "--reduce", "--jobs", "1"], { cwd, env });
    const reducers = () => runningUnder(env.TMPDIR).filter(({ command }) => command.includes("cvise"));
    // With a second process it is past its first test, whose failure would end it anyway.
    await until(() => reducers().length > 1 || child.exitCode !== null);
    child.kill("SIGKILL");
    expect((await finished).exitCode).toBeNull();
    await expect.poll(reducers, { timeout: 60_000, interval: 200 }).toEqual([]);
  });

  test("takes what the reducer leaves when it ends", async () => {
    const cwd = nativeProject({ "bin/cvise": LINE_BY_LINE });
    fs.chmodSync(path.join(cwd, "bin", "cvise"), 0o755);
    const env = { PATH: `${path.join(cwd, "bin")}:${process.env.PATH}` };
    const { exitCode, stdout } = await ehmatrix(["repro", "a.c", "--reduce", "--only", "opt=O2"], { cwd, env });
    expect([exitCode, stdout]).toEqual([0, expect.stringContaining("C-Vise reduced the source from 11 to 8 lines.")]);
    expect((await execa("sh", [path.join(cwd, "repro-a", "repro.sh")])).stdout).toBe("wrong\nexit status: 0");
  });

  test("without C-Vise writes a test that works on its own, and refuses undefined behaviour", async () => {
    const cwd = nativeProject({
      "matrix.yaml": matrixOf({ ...NATIVE.entry, path: NATIVE.toolchain.paths.compiler, opt: ["O0", "O2"] }),
      "a.c": DIFFERING.replace("  return count;", '  if (count == 12345) puts("never");'),
    });
    fs.mkdirSync(path.join(cwd, "bin"));
    for (const tool of ["as", "ld"]) fs.symlinkSync(`/usr/bin/${tool}`, path.join(cwd, "bin", tool));
    const env = { PATH: path.join(cwd, "bin") };
    const { exitCode, stdout } = await ehmatrix(["repro", "a.c", "--reduce", "--out", "it's out"], { cwd, env });
    expect([exitCode, stdout]).toEqual([0, expect.stringMatching(/not reduced.*cvise interesting.sh probe.c/s)]);

    const folder = path.join(cwd, "it's out", "reduce");
    expect(read(folder, "interesting.cmd")).toContain('interesting.js probe.c "%~dp0reduction.json"');
    const tested = (text: string) => {
      const elsewhere = project({ "probe.c": text });
      return execa(path.join(folder, "interesting.sh"), { cwd: elsewhere, reject: false });
    };
    const source = read(folder, "probe.c");
    expect(await tested(source)).toMatchObject({ exitCode: 0 });
    expect(await tested(source.replace("count = 0", "count"))).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining("-Wuninitialized"),
    });
  });

  test("says so if all variants agree, and writes nothing", async () => {
    const cwd = nativeProject({ "a.c": "int main(void) { return 0; }" });
    const { exitCode, stderr } = await ehmatrix(["repro", "a.c", "--reduce"], { cwd });
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("there is nothing to reduce")]);
    expect(fs.existsSync(path.join(cwd, "repro-a"))).toBe(false);
  });
});

test.skipIf(!cvise || CLANG_CL.missing)(
  "a case that crashes the compiler is reduced until the time is up",
  async () => {
    const cwd = project(casesOf({ crash: "#pragma clang __debug llvm_fatal_error\nint main() {}\n" }));
    write(cwd, { "matrix.yaml": matrixOf({ ...CLANG_CL.entry, flags: "/EHsc" }) });
    const { exitCode } = await ehmatrix(["repro", "t/crash", "--reduce", "--time", "1s"], { cwd });
    expect(exitCode).toBe(0);
    expect(read(cwd, "repro-crash", "report.md")).toMatch(
      / crashes\n.*signature\*\* error in backend.*(time was up|was stopped)/s,
    );
  },
);
