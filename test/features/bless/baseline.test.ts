import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { loadCases } from "../../../harness/core/cases/load.js";
import { storedCase } from "../../../harness/core/results/stored-case.js";
import { bless, diff, reportDiff } from "../../../harness/index.js";
import { adviceOnAccepting } from "../../../harness/report/accepting.js";
import { CAUGHT, clangCl, columns, madeUp, ON_WINDOWS } from "../../helpers/made-up.js";
import { casesOf, ehmatrix, project, readJson, write } from "../../helpers/project.js";

/** Two cases and a baseline that were blessed on clang-cl 16, and a run on 19 that fails. */
async function upgraded() {
  const cwd = project(casesOf({ a: "int main() {}", b: "int main() { }" }));
  const [cases, baseline, latest] = ["cases", "baseline.json", "latest.json"].map((name) => path.join(cwd, name));
  const runOn = (variants, answer?, select = []) => ({
    ...madeUp(loadCases(cases, select).map(storedCase), variants, answer),
    run: { cases },
  });
  await bless(runOn(clangCl("16.0.6")), { baseline });
  const results = runOn(clangCl("19.1.7"));
  write(cwd, { "latest.json": JSON.stringify(results) });
  const files = () => [baseline, path.join(cases, "t", "a.yaml")].map((file) => fs.readFileSync(file, "utf8"));
  return { cwd, baseline, latest, results, runOn, files };
}

describe("bless with a baseline", () => {
  test("accepts a run into the rules and the baseline, by the command that diff prints", async () => {
    const { cwd, baseline, latest } = await upgraded();
    const { stdout } = await ehmatrix(["diff", "latest.json", "--baseline", "baseline.json"], { cwd });
    const command = "bless latest.json --override --baseline baseline.json";
    expect(stdout).toContain(`  ehmatrix ${command}`);
    expect(await ehmatrix(command.split(" "), { cwd })).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining("This run is now the baseline, baseline.json."),
    });
    expect(diff(baseline, latest).changes).toEqual([]);
    expect(new Set(readJson(cwd, "baseline.json").cells.map(({ verdict }) => verdict))).toEqual(new Set(["pass"]));
  });

  test("leaves the baseline if a cell is refused, and writes nothing in a dry run", async () => {
    const { baseline, results, files } = await upgraded();
    const before = files();
    expect((await bless(results, { baseline })).baseline.accepted).toBe(false);
    expect((await bless(results, { baseline, override: true, dryRun: true })).baseline.accepted).toBe(true);
    expect(files()).toEqual(before);
  });

  test("refuses part of a run, and a file that is no baseline, before it edits a case", async () => {
    const { cwd, baseline, latest, results, files } = await upgraded();
    const before = files();
    const shard = { ...results, run: { ...results.run, shard: { index: 1, count: 2 } } };
    for (const [input, options, message] of [
      [results, { only: ["opt=O2"] }, /a whole run/],
      [results, { select: ["t/a"] }, /a whole run/],
      [{ ...results, complete: false }, {}, /interrupted/],
      [shard, {}, /shard 2\/2 .* is missing/],
      [latest, { baseline: latest }, /would replace/],
      [results, { baseline: path.join(cwd, "cases", "t", "a.yaml") }, /not a results file/],
    ]) {
      await expect(bless(input, { baseline, override: true, ...options })).rejects.toThrow(message);
    }
    expect(files()).toEqual(before);
  });

  test("names the cases and compilers that only the old baseline has", async () => {
    const { baseline, runOn } = await upgraded();
    const narrow = runOn(columns("msvc", ["19.44.1"], ["/EHa"], ON_WINDOWS), () => CAUGHT, ["t/a"]);
    expect((await bless(narrow, { baseline })).baseline.dropped).toEqual(["clang-cl for x64 on wine", "t/b"]);
  });
});

describe("the advice of a failing run", () => {
  test("names the baseline beside it, unless that is of other compilers or cases", async () => {
    const { latest, results, runOn } = await upgraded();
    expect(adviceOnAccepting(results, latest, {})).toMatch(
      /bless \S*latest.json"? --override --baseline \S*baseline.json"?$/,
    );
    expect(adviceOnAccepting(runOn(clangCl("19.1.7"), undefined, ["t/a"]), latest, {})).toMatch(/--override$/);
  });

  test("is not given where blessing would cure nothing", async () => {
    const { latest, runOn } = await upgraded();
    const broken = runOn(clangCl("19.1.7"), () => ({ verdict: "error", reason: "the disk is full" }));
    expect([runOn(clangCl("16.0.6")), broken].map((run) => adviceOnAccepting(run, latest, {}))).toEqual([
      undefined,
      undefined,
    ]);
  });

  test("starts with the download in a CI job", async () => {
    const { baseline, latest } = await upgraded();
    const { advice } = await reportDiff({ newer: latest, baseline, inCi: true });
    expect(advice).toMatch(/download this job's results as .*commit what it changes:\n {2}ehmatrix bless /);
  });
});
