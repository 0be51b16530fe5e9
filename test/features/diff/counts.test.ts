import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { reportDiff } from "../../../harness/features/diff/diff.js";
import { diffAnnotations } from "../../../harness/report/annotations.js";
import { anyResults } from "../../helpers/any-results.js";
import { CAUGHT, CRASHED, clangCl, exits, faultCase, madeUp, variant } from "../../helpers/made-up.js";

const report = (options, format = "terminal") =>
  reportDiff({ ...options, format, screen: { width: 1000, colour: false } });
const textOf = async (options, format?) => (await report(options, format)).text;
const recordOf = async (options) => JSON.parse(await textOf(options, "json"));
const sum = (numbers) => numbers.reduce((total, number) => total + Number(number), 0);
const sumOf = (text, pattern) => sum([...text.matchAll(pattern)].map(([, number]) => number));

const textIn = (node) =>
  typeof node === "string" ? node : Array.isArray(node) ? node.slice(1).map(textIn).join("\n") : "";
const pageText = (html) => textIn(JSON.parse(/id="data">(.*)<\/script>/.exec(html)[1]).sections[0].content);

/** The figures that a person reads in a report, and the cells that it lists under a reason. */
function figuresIn(text) {
  const line = /(?<=cells: ).*the same;.*|.*cells? unchanged.*/.exec(text)[0];
  const [different, same, notCompared = ""] = line.split("; ");
  const first = (part) => Number(/\d+/.exec(part)?.[0] ?? 0);
  const reasons =
    /(?:^|\n)(?:### )?Not compared:?\n(.*?)(?:\nThe same wherever|Change in size|$)/s.exec(text)?.[1] ?? "";
  return {
    different: sumOf(different, /(\d+) (?!of them)/g),
    same: first(same),
    notCompared: first(notCompared),
    withReason: sumOf(reasons, /\((\d+) cells?\)/g),
  };
}

const placesOf = (results, keep = (_variant) => true, ignored = /^[^_]*/) =>
  results.cells
    .filter(({ variant }) => keep(variant))
    .map((cell) => `${cell.case} ${cell.variant.replace(ignored, "")}`);
const distinct = (...places) => new Set(places.flat()).size;

/** Each gives the options of a comparison, and how many cells it has. */
const COMPARISONS = {
  "two runs": fc
    .tuple(anyResults("16.0.6"), anyResults("19.1.7"))
    .map(([older, newer]) => [{ older, newer }, distinct(placesOf(older), placesOf(newer))]),
  "two flags": anyResults("19.1.7").map((newer) => [
    { newer, from: ["eh=sc"], to: ["eh=a"] },
    distinct(placesOf(newer, (id) => /_EH(sc|a)_/.test(id), /_EH\w*?_/)),
  ]),
  "the rules and a run": anyResults("16.0.6").map((newer) => [
    { newer, expected: true, from: ["compiler=msvc"], to: ["compiler=clang-cl"] },
    newer.cases.length * newer.variants.length,
  ]),
  "a series": anyResults("16.0.6", "17.0.6", "19.1.7").map((newer) => [{ newer }, 2 * distinct(placesOf(newer))]),
  "a run and a shard": fc.tuple(anyResults("16.0.6"), anyResults("19.1.7")).map(([older, whole]) => {
    const cases = whole.cases.slice(2);
    const cells = whole.cells.filter((cell) => cases.some(({ id }) => id === cell.case));
    const newer = { ...whole, cases, cells, run: { shard: { index: 1, count: 2 } } };
    return [{ older, newer }, distinct(placesOf(older), placesOf(newer))];
  }),
};

test.each(Object.keys(COMPARISONS))("between %s, every format counts each cell once, and alike", async (name) => {
  const countsOnce = async ([options, cells]) => {
    const { counts, reasons, changes, unchanged, notCompared } = await recordOf(options);
    expect([counts.cells, counts.same + counts.different + counts.notCompared]).toEqual([cells, cells]);
    expect(sum(reasons.map((reason) => reason.cells))).toBe(counts.notCompared);
    expect(counts.same).toBe(unchanged - notCompared);
    expect(changes.filter(({ shownAs }) => shownAs !== "not compared")).toHaveLength(counts.different);
    const { same, different } = counts;
    const texts = [await textOf(options), await textOf(options, "markdown"), pageText(await textOf(options, "html"))];
    for (const text of texts) {
      expect(figuresIn(text)).toEqual({
        same,
        different,
        notCompared: counts.notCompared,
        withReason: counts.notCompared,
      });
    }
  };
  await fc.assert(fc.asyncProperty(COMPARISONS[name], countsOnce), { seed: 3, numRuns: 12 });
});

const CASES = [faultCase("faults/a"), faultCase("faults/b")];
const ERROR = { verdict: "error", reason: "disk full" };
const eha = (version) => [variant("clang-cl", version, "/EHa")];

describe("in a series", () => {
  const series = (answer) => ({
    newer: ["17.0.6", "18.1.8", "19.1.7"].map((version) =>
      madeUp(CASES, eha(version), (_, { id }) => answer(version, id)),
    ),
  });

  test.each([
    [ERROR, /In clang-cl 18, became an error.*disk full/s],
    [{ verdict: "flaky", observed: CAUGHT, observations: [CAUGHT, CRASHED] }, /In clang-cl 18, became flaky/],
  ])("a cell that becomes %j is a change, and no regression", async (cell, words) => {
    const options = series((version) => (version === "18.1.8" ? cell : CAUGHT));
    expect(await report(options)).toMatchObject({ failed: true, text: expect.stringMatching(words) });
    expect(await report({ ...options, failOn: "regression" })).toMatchObject({ failed: false });
    expect((await recordOf(options)).counts).toMatchObject({ different: 2, same: 2 });
  });

  test("an error in one version does not hide a regression in the next", async () => {
    const options = series((version) => ({ "17.0.6": CAUGHT, "18.1.8": ERROR, "19.1.7": CRASHED })[version]);
    expect(await textOf(options)).toContain("Between clang-cl 17 and 19, regressed");
  });

  test.each([
    ["errors in every version", () => ERROR],
    ["missing cells", (version) => (version === "17.0.6" ? CAUGHT : undefined)],
  ])('%s never read as "No changes"', async (_, answer) => {
    const text = await textOf(series((version, id) => (id === "faults/a" ? CAUGHT : answer(version))));
    expect(text).toContain("No difference in what could be compared; 2 cells unchanged; 2 not compared");
  });

  test("a change is not said to be on every variant where only some ran the case", async () => {
    const answer = ({ eh, version }, { id }) =>
      id === "faults/a" ? CAUGHT : eh !== "a" ? { verdict: "skipped" } : version === "16.0.6" ? CRASHED : CAUGHT;
    const newer = madeUp(CASES, clangCl("16.0.6", "17.0.6", "18.1.8"), answer);
    expect(await textOf({ newer })).toMatch(/In clang-cl 17, fixed.*\n.*faults\/b\n +on +clang-cl with \/EHa\n/);
  });
});

test("cases that were skipped on different variants are not said to be skipped on all", async () => {
  const skipped = { verdict: "skipped", reason: "no room", untested: true };
  const run = madeUp(CASES, clangCl("19.1.7"), ({ opt }, { id }) =>
    (opt === "O0") === (id === "faults/a") ? skipped : CAUGHT,
  );
  expect(await textOf({ older: run, newer: run })).toMatch(
    /faults\/a\n +on +clang-cl at O0.*faults\/b\n +on +clang-cl at O2/s,
  );
});

test("cells that became errors are told once for each cause, and the last lines count them", async () => {
  const cases = [...CASES, faultCase("faults/c")];
  const runOf = (version) => madeUp(cases, eha(version), (_, { id }) => exits(id));
  const broken = madeUp(cases, eha("19.1.7"), (_, { id }) =>
    id === "faults/c" ? { ...ERROR, reason: "locked" } : ERROR,
  );
  for (const options of [
    { older: runOf("18.1.8"), newer: broken },
    { newer: [runOf("17.0.6"), runOf("18.1.8"), broken] },
  ]) {
    const text = await textOf(options);
    const told = text.split(/CHANGED on|In clang-cl 19/).slice(1);
    expect(told.map((part) => [/disk full|locked/.exec(part)[0], part.includes("faults/c")])).toEqual([
      ["disk full", false],
      ["locked", true],
    ]);
    expect(text).toContain("3 changed cells became an error");
  }
});

describe("a change from right to wrong", () => {
  const from = (stored, was, is) => ({
    older: madeUp([stored], eha("17.0.6"), () => was),
    newer: madeUp([stored], eha("19.1.7"), () => is),
  });
  const inWine = (then) =>
    faultCase("a/b", {
      outcomes: { ...CASES[0].outcomes, other: { exit: 0, events: ["other"] } },
      knownBugs: [{ id: "wines-way", title: "Wine catches it", in: "wine" }],
      expect: [{ when: { version: ["19"] }, then, known: { is: ["caught"], bug: "wines-way" } }, { then: ["crashes"] }],
    });
  const crashing = (evidence) => faultCase("a/b", { expect: [{ then: ["crashes"], evidence }] });

  test.each([
    ["that is Wine's", inWine(["crashes"]), "WINE DIFFERS", "wine"],
    ["that Wine only colours", inWine(["other"]), "CHANGED", "changed"],
    ["from a blessed crash", crashing({ observed: "clang-cl 17" }), "CRASH GONE", "crash gone"],
    ["from a documented crash", crashing({ documented: "https://example.com" }), "REGRESSION", "regression"],
  ])("%s is headed rightly, and still fails on regression", async (_, stored, heading, shownAs) => {
    const options = { ...from(stored, CRASHED, CAUGHT), failOn: "regression" };
    expect(await report(options)).toMatchObject({ failed: true, text: expect.stringContaining(`\n${heading} on`) });
    expect((await recordOf(options)).changes).toMatchObject([{ change: "regression", shownAs }]);
    const isCalledRegression = /Regressions/.test(pageText(await textOf(options, "html")));
    expect(isCalledRegression).toBe(shownAs === "regression");
  });
});

test("in Markdown each heading names its case, and the accepting command follows the evidence", async () => {
  const newer = madeUp(CASES, clangCl("22.1.8"), (_, { id }) => exits(id));
  const text = await textOf({ newer, baseline: "results/clang-cl-22-wine.json" }, "markdown");
  expect(text.indexOf("ehmatrix bless")).toBeGreaterThan(text.lastIndexOf("###"));
  const older = madeUp(CASES, clangCl("19.1.7"), () => CAUGHT);
  const headings = (await textOf({ older, newer }, "markdown")).match(/^### .*/gm);
  expect(headings.every((heading) => /in faults\/[ab] on/.test(heading))).toBe(true);
  expect(new Set(headings).size).toBe(4);
});

test("a side with few of the cases says so, and a step that fails by it gets an annotation", async () => {
  const [older, newer] = [CASES, CASES.slice(1)].map((cases) => madeUp(cases, eha("19.1.7")));
  const { text, diff, failed } = await report({ older, newer });
  expect(text).toContain("The new side has results for only 1 of the 2 cases.");
  expect([failed, ...diffAnnotations(diff, { casePath: () => undefined }, "change")]).toMatchObject([
    true,
    { level: "error", lines: ["Only the old side has a result.", "cases: faults/a"] },
  ]);
});
