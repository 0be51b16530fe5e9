// The operations that read results, through the API.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { storedCase } from "../../harness/core/results/stored-case.js";
import { serialiseResults } from "../../harness/core/results/write.js";
import {
  bless,
  diff,
  InputError,
  judgeResults,
  loadCases,
  merge,
  report,
  reportDiff,
  writeReports,
} from "../../harness/index.js";
import { CAUGHT, CRASHED, clangCl, exits, faultCase, madeUp } from "../helpers/made-up.js";
import { casesOf, project, write } from "../helpers/project.js";

const OLD = madeUp([faultCase("a/b")], clangCl("19.1.7"));
const BROKEN = madeUp([faultCase("a/b")], clangCl("22.1.0"), () => CRASHED);

function saved() {
  const folder = project({ "r/old.json": serialiseResults(OLD), "r/broken.json": serialiseResults(BROKEN) });
  return (name: string) => path.join(folder, name);
}

describe("report", () => {
  test("gives the results themselves as json, and refuses a format that it does not know", async () => {
    expect(JSON.parse(await report(OLD, "json"))).toEqual(OLD);
    for (const format of ["pdf", null, 3]) await expect(report(OLD, format)).rejects.toThrow(InputError);
    await expect(report(OLD, "htm")).rejects.toThrow('format htm: unknown value\n  Did you mean "html"?');
  });

  test("reads files by a glob, and writes each report by its extension", async () => {
    const at = saved();
    expect(await report(at("r/*.json"), "markdown")).toContain("12 cells");
    await writeReports([at("r.csv")], OLD);
    expect(fs.readFileSync(at("r.csv"), "utf8")).toBe(await report(OLD, "csv"));
  });
});

test("merge takes files beside results, and says which part is incomplete", () => {
  const notices = [];
  const merged = merge([saved()("r/old.json"), { ...BROKEN, complete: false }], {
    onNotice: (text) => notices.push(text),
  });
  expect(merged).toMatchObject({ complete: false, cells: { length: 12 } });
  expect(notices).toEqual([expect.stringMatching(/^part 2 is incomplete/)]);
});

describe("diff", () => {
  test("takes files, and names a bad option as the API spells it", () => {
    const at = saved();
    expect(diff(at("r/old.json"), BROKEN).changes).toMatchObject([{ change: "regression" }, { change: "regression" }]);
    expect(() => diff(OLD, BROKEN, { from: ["version=3"] })).toThrow(/^from version=3 selects no variant/);
  });

  test("as a report says whether the changes fail", async () => {
    const sides = { older: BROKEN, newer: OLD, format: "markdown" };
    expect(await reportDiff(sides)).toMatchObject({ failed: true, text: expect.stringContaining("2 fixes") });
    expect(await reportDiff({ ...sides, failOn: "regression" })).toMatchObject({ compared: true, failed: false });
    await expect(reportDiff({ ...sides, failOn: "always" })).rejects.toThrow(/^failOn always/);
  });

  test("against a baseline that does not exist compares nothing, and says how to adopt one", async () => {
    const at = saved();
    const result = await reportDiff({ newer: at("r/old.json"), baseline: at("baseline.json") });
    expect(result).toEqual({ compared: false, failed: false, advice: expect.stringMatching(/copy .*old\.json to /) });
  });
});

describe("against the cases as they are now", () => {
  function runOfNewCases(observe = () => CAUGHT) {
    const folder = project(casesOf({ one: "int main() {}", two: "int main() { }" }));
    const cases = path.join(folder, "cases");
    const results = madeUp(loadCases(cases).map(storedCase), clangCl("19.1.7"), observe);
    return { folder, cases, results };
  }
  const verdicts = ({ cells }) => [...new Set(cells.map((cell) => `${cell.case} ${cell.verdict}`))];

  test("bless makes the selected cases expect what was seen, and judgeResults then passes them", async () => {
    const { cases, results } = runOfNewCases();
    const progress = [];
    const blessed = await bless(results, { cases, select: ["t/one"], onProgress: (one) => progress.push(one) });
    expect(blessed.cases).toMatchObject([
      { id: "t/one", changes: [{ action: "filled", variants: { length: 6 } }], refused: [] },
    ]);
    expect(progress).toEqual(blessed.cases);
    expect(verdicts((await judgeResults(results, { cases })).results)).toEqual(["t/one pass", "t/two new"]);
  });

  test("bless refuses failing cells without override", async () => {
    const { cases, results } = runOfNewCases();
    await bless(results, { cases });
    const other = { ...results, cells: results.cells.map((cell) => ({ ...cell, observed: exits("other") })) };
    const [first] = (await bless(other, { cases })).cases;
    expect(first).toMatchObject({ changes: [], refused: [{ reason: "failing" }] });
    expect((await bless(other, { cases, override: true })).cases[0].changes).toMatchObject([{ action: "overridden" }]);
  });

  test("bless writes nothing in a dry run, or once it is aborted", async () => {
    const { cases, results } = runOfNewCases();
    expect((await bless(results, { cases, dryRun: true })).cases[0].added).toContain("expect:");
    await expect(bless(results, { cases, signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
    expect(loadCases(cases).flatMap((one) => one.expect ?? [])).toEqual([]);
  });

  test("a case whose probe was edited is named, and not judged", async () => {
    const { folder, cases, results } = runOfNewCases();
    write(folder, { "cases/t/two.cpp": "int main() { return 2; }" });
    const notices = [];
    const { judged, edited } = await judgeResults(results, { cases, onNotice: (text) => notices.push(text) });
    expect([verdicts(judged), edited]).toEqual([["t/one new"], ["t/two"]]);
    expect(notices).toEqual([expect.stringContaining("the probe of t/two has changed")]);
  });
});
