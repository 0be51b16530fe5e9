import fs from "node:fs";
import path from "node:path";
import fastGlob from "fast-glob";
import { describe, expect, test } from "vitest";
import { ehmatrix, matrixOf, project, run, startEhmatrix, until } from "../../helpers/project.js";
import { CLANG_CL, MINGW, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

const GCC = ON_WINDOWS ? MINGW : NATIVE;
const sourcesIn = (cwd: string) => fastGlob.sync("findings/*/*.{c,cpp}", { cwd });

describe.skipIf(GCC.missing)("on gcc", () => {
  const onGcc = (args: string[], flags?: string[]) => {
    const cwd = project({ "matrix.yaml": matrixOf({ ...GCC.entry, flags }) });
    return ehmatrix(["hunt", "--seed", "1", ...args], { cwd }).then((result) => ({ ...result, cwd }));
  };

  test("a hunt finds nothing, writes nothing, and says that it left SEH out", async () => {
    const { exitCode, stdout, stderr, cwd } = await onGcc(["--count", "3"]);
    expect([exitCode, stdout]).toEqual([0, "3 programs: 3 cells right, 0 wrong. 0 findings.\n"]);
    expect(stderr).toContain("SEH programs are only for compiler=msvc,clang-cl");
    expect(fs.readdirSync(cwd)).toEqual(["matrix.yaml"]);
  });

  test("a hunt for SEH alone is refused", async () => {
    const refusal = { exitCode: 2, stderr: expect.stringContaining("no selected variant can run these programs") };
    expect(await onGcc(["--dialect", "seh"])).toMatchObject(refusal);
  });

  test("a time budget ends a hunt that has no count", async () => {
    expect((await onGcc(["--time", "1s"])).stderr).toContain("The time is up.");
  });

  test("programs that are rejected are neither findings nor a clean bill", async () => {
    const { exitCode, stdout, cwd } = await onGcc(["--count", "2"], ["-DBase=0"]);
    expect([exitCode, sourcesIn(cwd)]).toEqual([2, []]);
    expect(stdout).toMatch(/2 cells rejected: .* \(first cxx\/seed1-0001 on /);
  });
});

// The bug is found/finally-runs-twice, which later versions do not have.
describe.skipIf(CLANG_CL.missing || ON_WINDOWS)("on clang-cl 19 at O2", () => {
  const args = ["hunt", "--seed", "1", "--dialect", "seh"];
  const folder = () => project({ "matrix.yaml": matrixOf({ ...CLANG_CL.entry, flags: ["/EHs"], opt: "O2" }) });

  test("a hunt finds a real bug and leaves it as a short case that fails", async () => {
    const cwd = folder();
    const { exitCode, stdout } = await ehmatrix([...args, "--count", "8"], { cwd });
    const [source = "", ...others] = sourcesIn(cwd);
    expect([exitCode, others]).toEqual([1, []]);
    expect(stdout).toContain(source);
    expect(fs.readFileSync(path.join(cwd, source), "utf8").trimEnd().split("\n").length).toBeLessThanOrEqual(25);

    const { results } = await run(cwd, ["--cases", "findings"]);
    expect(results.cases[0].outcomes.right.events).toEqual(["at 6"]);
    expect(results.cells).toMatchObject([{ verdict: "fail", observed: { events: ["at 6", "at 6"] } }]);

    const yaml = path.join(cwd, source.replace(/\.c$/, ".yaml"));
    fs.writeFileSync(yaml, "title: my notes\n");
    expect((await ehmatrix([...args, "--count", "8"], { cwd })).stdout).toContain("already there");
    expect(fs.readFileSync(yaml, "utf8")).toBe("title: my notes\n");
  });

  test("Ctrl-C keeps the findings and gives the summary", async () => {
    const cwd = folder();
    const { child, finished } = startEhmatrix([...args, "--time", "1h"], { cwd });
    await until(() => sourcesIn(cwd).length > 0 || child.exitCode !== null);
    child.kill("SIGINT");
    expect(await finished).toMatchObject({ exitCode: 130, stdout: expect.stringMatching(/ wrong\. \d+ finding/) });
    expect(fastGlob.sync("findings/*/*.yaml", { cwd })).toHaveLength(sourcesIn(cwd).length);
  });
});
