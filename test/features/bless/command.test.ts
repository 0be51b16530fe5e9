import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { loadCases } from "../../../harness/core/cases/load.js";
import type { Results } from "../../../harness/core/results/format.js";
import { storedCase } from "../../../harness/core/results/stored-case.js";
import { CAUGHT, CRASHED, columns, madeUp, ON_WINDOWS } from "../../helpers/made-up.js";
import { casesOf, ehmatrix, project, ROOT, readJson, write } from "../../helpers/project.js";

const MSVC = columns("msvc", ["19.44.35219"], ["/EHa"], ON_WINDOWS);
const OUTCOMES = "outcomes:\n  caught: { exit: 0 }\n  crashes: { crash: access-violation }\n";

/** Two cases, results for them from a machine that is not this one, and no compiler on PATH. */
function setUp(yaml = "", answer: Parameters<typeof madeUp>[2] = () => CAUGHT, more: Partial<Results> = {}) {
  const cwd = project(casesOf({ a: ["int main() {}", yaml], b: "int main() { }" }));
  const stored = loadCases(path.join(cwd, "cases")).map(storedCase);
  const results = (given = answer) => JSON.stringify({ ...madeUp(stored, MSVC, given), ...more });
  write(cwd, { "r.json": results() });
  return {
    cwd,
    results,
    cli: (...args: string[]) => ehmatrix(args, { cwd, env: { PATH: "" } }),
    yamlOf: (name: string) => fs.readFileSync(path.join(cwd, "cases", "t", `${name}.yaml`), "utf8"),
  };
}

describe("bless", () => {
  test("adopts another machine's run, after a dry run that writes nothing", async () => {
    const { cli, yamlOf } = setUp();
    const rule = "when: { compiler: msvc, arch: x64, platform: windows }";
    expect((await cli("bless", "r.json", "--dry-run")).stdout).toContain(rule);
    expect(yamlOf("a")).toBe("title: a\n");
    expect(await cli("bless", "r.json")).toMatchObject({ exitCode: 0, stderr: "" });
    expect(yamlOf("a")).toContain(rule);
    expect(yamlOf("a")).toContain("observed: msvc 19.44.35219 on Windows 10.0.26100");
    expect((await cli("judge", "r.json", "--strict")).exitCode).toBe(0);
  });

  test("takes only the cases and variants that are named", async () => {
    const { cli, yamlOf } = setUp();
    await cli("bless", "r.json", "--case", "t/a", "--only", "opt=O2");
    expect([yamlOf("a").match(/opt: \w+/g), yamlOf("b")]).toEqual([["opt: O2"], "title: b\n"]);
  });

  test("leaves a failing cell until it is told to override", async () => {
    const { cli } = setUp(`${OUTCOMES}expect: [{ then: crashes }]\n`);
    expect(await cli("bless", "r.json")).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("--override") });
    expect((await cli("bless", "r.json", "--override")).exitCode).toBe(0);
    expect((await cli("judge", "r.json", "--strict")).exitCode).toBe(0);
  });

  test("refuses error cells, and says when a run was interrupted", async () => {
    const { cli, yamlOf } = setUp("", () => ({ verdict: "error", reason: "the disk is full" }), { complete: false });
    const { exitCode, stderr } = await cli("bless", "r.json");
    expect([exitCode, yamlOf("a")]).toEqual([1, "title: a\n"]);
    expect(stderr).toMatch(/r.json is incomplete.*not blessed.*an error of the harness/s);
  });

  test("refuses a cell on which two files disagree", async () => {
    const { cwd, cli, results, yamlOf } = setUp();
    write(cwd, { "other.json": results(({ opt }) => (opt === "O2" ? CRASHED : CAUGHT)) });
    expect(await cli("bless", "*.json")).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("disagree") });
    expect(yamlOf("a").match(/opt: \w+/g)).toEqual(["opt: O0"]);
  });

  test("refuses a case whose probe has changed, and does nothing where all have", async () => {
    const { cwd, cli, yamlOf } = setUp();
    write(cwd, { "cases/t/a.cpp": "int main() { return 1; }" });
    expect(await cli("bless", "r.json")).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("t/a has changed"),
    });
    expect([yamlOf("a"), yamlOf("b")]).toEqual(["title: a\n", expect.stringContaining("expect:")]);
    write(cwd, { "cases/t/b.cpp": "int main() { return 2; }" });
    expect((await cli("bless", "r.json")).exitCode).toBe(2);
  });

  test("never falls back on writing into the bundled catalogue", async () => {
    // With no cell there is nothing to write, even if the guard should break.
    const cwd = project({
      "r.json": JSON.stringify(madeUp(loadCases(path.join(ROOT, "cases"), ["cxx/uncaught"]).map(storedCase), [])),
    });
    const { exitCode, stderr } = await ehmatrix(["bless", "r.json"], { cwd });
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("comes with ehmatrix")]);
  });
});

describe("judge", () => {
  test("gives the current verdicts, and writes them with the current rules", async () => {
    const { cwd, cli } = setUp();
    expect((await cli("judge", "r.json")).exitCode).toBe(0);
    expect((await cli("judge", "r.json", "--strict")).exitCode).toBe(1);
    const rules = "expect:\n  - { when: { opt: O2 }, skip: no use }\n  - then: crashes\n";
    write(cwd, { "cases/t/a.yaml": `title: a\n${OUTCOMES}${rules}` });
    const { exitCode, stdout } = await cli("judge", "r.json", "--out", "judged.json");
    expect([exitCode, stdout]).toEqual([1, expect.stringContaining("cases/t/a.yaml:7")]);
    const judged = readJson(cwd, "judged.json");
    expect(judged.cells.map(({ verdict }) => verdict)).toEqual(["fail", "skipped", "new", "new"]);
    expect(judged.cases[0].expect).toHaveLength(2);
  });

  test("names a probe that has changed, and does not judge it", async () => {
    const { cwd, cli } = setUp(`${OUTCOMES}expect: [{ then: caught }]\n`);
    write(cwd, { "cases/t/a.cpp": "int main() { return 1; }" });
    const { exitCode, stdout, stderr } = await cli("judge", "r.json");
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining("the probe of t/a has changed since r.json")]);
    expect(stdout).not.toContain("pass");
  });

  test("keeps a flaky cell flaky, though its first observation would pass", async () => {
    const flaky = { verdict: "flaky", observed: CAUGHT, observations: [CAUGHT, CRASHED] } as const;
    const { cli } = setUp(`${OUTCOMES}expect: [{ then: caught }]\n`, () => flaky);
    expect(await cli("judge", "r.json")).toMatchObject({ exitCode: 1, stdout: expect.stringContaining("4 flaky") });
  });
});

describe("check", () => {
  test("warns of hidden rules, naming those that hide them", async () => {
    const whens = ["eh: s", "opt: O2", "eh: sc", "eh: [s, sc], arch: x64", "compiler: mingw"];
    const rules = whens.map((when) => `  - { when: { ${when} }, skip: x }\n`).join("");
    const { cli } = setUp(`only: { compiler: msvc }\nexpect:\n${rules}`);
    const { exitCode, stderr } = await cli("check");
    expect(exitCode).toBe(0);
    expect(stderr.match(/^cases.*/gm)).toEqual([
      "cases/t/a.yaml:7: warning: this rule is hidden by the rules on lines 4 and 6",
      "cases/t/a.yaml:8: warning: this rule matches no variant that the case can run on",
    ]);
    expect((await cli("check", "--strict")).exitCode).toBe(1);
  });

  test("tells the mistakes of the matrix and the cases together", async () => {
    const { cwd, cli } = setUp();
    write(cwd, { "matrix.yaml": "toolchains: [{ compiler: msvx }]", "cases/t/b.yaml": "titel: b" });
    const { exitCode, stderr } = await cli("check");
    expect([exitCode, stderr]).toEqual([2, expect.stringMatching(/matrix.yaml:1.*cases\/t\/b.yaml:1/s)]);
  });

  test("finds nothing to warn of in the bundled catalogue", async () => {
    expect(await ehmatrix(["check", "--strict"])).toMatchObject({ exitCode: 0, stderr: "" });
  });
});
