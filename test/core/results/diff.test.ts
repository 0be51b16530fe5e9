import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Observation } from "../../../harness/core/model/observation.js";
import type { Variant } from "../../../harness/core/model/variant.js";
import { type DiffOptions, diffResults } from "../../../harness/core/results/diff.js";
import type { Results } from "../../../harness/core/results/format.js";
import { diffRecord } from "../../../harness/report/diff/json.js";
import { renderDiffMarkdown } from "../../../harness/report/diff/markdown.js";
import { renderDiffTerminal } from "../../../harness/report/diff/terminal.js";
import { anyResults } from "../../helpers/any-results.js";
import {
  asExpected,
  CAUGHT,
  CRASHED,
  clangCl,
  columns,
  exits,
  faultCase,
  madeUp,
  ON_WINDOWS,
  TWENTY_SIX,
  variant,
} from "../../helpers/made-up.js";

const CASES = [faultCase("faults/null-read"), faultCase("faults/null-write")];
const on = (variants: Variant[]) => madeUp(CASES, variants);
const eha = (version: string, more?: Partial<Variant>) => variant("clang-cl", version, "/EHa", "O0", more);
const msvc = (version: string) => variant("msvc", version, "/EHa", "O0", ON_WINDOWS);
const showing = (observed: Observation) => madeUp(CASES.slice(0, 1), [eha("19.1.7")], () => observed);
const kinds = (a: Results, b: Results, options?: DiffOptions) =>
  diffResults(a, b, options).changes.map(({ change }) => change);
const text = (a: Results, b: Results) => renderDiffTerminal(diffResults(a, b), "Title", { width: 80, colour: false });

function pairs(old: Variant[], next: Variant[], of = (each?: Variant) => each?.version, options?: DiffOptions) {
  return diffResults(on(old), on(next), options).pairs.map(({ from, to }) => `${of(from)} ${of(to)}`);
}

test("a newer compiler meets the older one unprompted, and like changes are told once", () => {
  expect(text(on(clangCl("16.0.6")), on(clangCl("19.1.7"))).split("\n")).toEqual([
    "Title",
    "  compiler  clang-cl 16.0.6 -> clang-cl 19.1.7",
    "",
    "FIX on clang-cl with /EHa (4 cells)",
    "  cases     faults/null-read, faults/null-write",
    "  before    access violation (0xC0000005), events [try] (known)",
    "  after     exit 0, events [try, caught] (pass)",
    '  differs   event 2: nothing became "caught"',
    "",
    "4 fixes; 8 cells unchanged",
    "",
  ]);
});

test("different crashes that became the same outcome share a fold, each with its own before", () => {
  const divided = { ...CRASHED, crash: "integer-divide-by-zero", status: "0xC0000094" };
  const before = madeUp(CASES, [eha("19.1.7")], (_, stored) => (stored === CASES[0] ? CRASHED : divided));
  expect(text(before, on([eha("19.1.7")]))).toMatch(
    /FIX .*\n.*null-read\n +before +access violation.*\n.*null-write\n +before +integer divide.*\n +after +exit 0/,
  );
});

test("equal versions pair first, then the same release, and any other meets the old side's newest", () => {
  const [v16, v19, v22] = [eha("16.0.6"), eha("19.1.7"), eha("22.1.0")];
  expect(pairs([v16, v19], [v16, v19, v22])).toEqual(["16.0.6 16.0.6", "19.1.7 19.1.7", "19.1.7 22.1.0"]);
  expect(pairs([v16, v19], [v22])).toEqual(["19.1.7 22.1.0", "16.0.6 undefined"]);
  expect(pairs([msvc("19.44.1"), msvc("19.51.1")], [msvc("19.44.2"), msvc("19.52.1")])).toEqual([
    "19.44.1 19.44.2",
    "19.51.1 19.52.1",
  ]);
});

test("the heading names a toolchain that only one side has", () => {
  const heading = text(on([eha("19.1.7")]), on([msvc("19.44.1")]));
  expect(heading).toContain(
    "  only old  clang-cl 19.1.7 on Wine 8.0\n  only new  msvc 19.44.1 on Windows 10.0.26100\n",
  );
});

test("runtime and host break ties, and the heading says when they differ", () => {
  const old = [eha("19.1.7"), eha("19.1.7", ON_WINDOWS)];
  const next = [eha("22.1.0", { ...ON_WINDOWS, host: "Windows 11" })];
  expect(pairs(old, next, (each) => each?.host)).toEqual(["Windows 10.0.26100 Windows 11", "Wine 8.0 undefined"]);
  expect(text(on([eha("19.1.7")]), on(next))).toContain(
    "  host      Wine 8.0 -> Windows 11\n  runtime   wine-ucrt -> ucrt\n",
  );
});

test("what is still ambiguous is an error, and the flags that it shows settle it", () => {
  const [old, next] = [on([eha("19.1.7", { label: "a" }), eha("19.1.7", { label: "b" })]), on([eha("22.1.0")])];
  expect(() => diffResults(old, next)).toThrow(/could be compared with[\s\S]*from label=a\s+from label=b/);
  expect(kinds(old, next, { from: { label: ["a"] } })).toEqual([]);
});

test("one file is compared along any axis", () => {
  const results = on([...TWENTY_SIX, ...columns("msvc", ["19.44.1"], ["/EHs", "/EHsc", "/EHa"], ON_WINDOWS)]);
  const along = (from: object, to: object, only?: object) => kinds(results, results, { from, to, only }).join(" ");
  expect(along({ version: ["19"] }, { version: ["16"] }, { compiler: ["clang-cl"] })).toBe(
    "regression regression regression regression",
  );
  expect(along({ eh: ["sc"] }, { eh: ["a"] }, { compiler: ["msvc"] })).toBe("changed changed changed changed");
  expect(along({ compiler: ["msvc"] }, { compiler: ["clang-cl"] })).toBe("regression regression regression regression");
  expect(along({ opt: ["O0"] }, { opt: ["O2"] })).toBe("");
  expect(along({ eh: ["sync"] }, { eh: ["non-call"] })).toBe("");
  expect(() => along({ version: ["16"] }, { version: ["19"] })).toThrow("to version=19 matches msvc and clang-cl");
  expect(() => along({ version: ["17"] }, { version: ["22"] })).toThrow("from version=17 selects no variant");
});

test("along eh, the other flags still decide which columns meet", () => {
  const flagged = (...flags: string[]) => variant("clang-cl", "19.1.7", flags[0], "O0", { flags });
  const all = [flagged("/EHsc"), flagged("/EHsc", "/GS-"), flagged("/EHa"), flagged("/EHa", "/GS-")];
  const options = { from: { eh: ["sc"] }, to: { eh: ["a"] } };
  expect(pairs(all, all, (each) => each?.flags.join(""), options)).toEqual(["/EHsc /EHa", "/EHsc/GS- /EHa/GS-"]);
});

test("observations decide, and verdicts only name the change", () => {
  const rejected = (id: string, message: string) =>
    showing({ kind: "compile-error", diagnostics: [{ severity: "error", id, message }] });
  expect(kinds(showing(CRASHED), showing(exits("wrong too")))).toEqual(["changed"]);
  expect(kinds(showing(CAUGHT), showing(CRASHED))).toEqual(["regression"]);
  expect(kinds(rejected("C2712", "so"), rejected("C2712", "reworded"))).toEqual([]);
  expect(kinds(rejected("C2712", "so"), rejected("C2713", "so"))).toEqual(["changed"]);
  const judgedAnew = madeUp(
    [faultCase("faults/null-read", { expect: [{ then: ["crashes"] }] })],
    [eha("19.1.7")],
    () => CAUGHT,
  );
  expect(kinds(showing(CAUGHT), judgedAnew)).toEqual([]);
});

test("a cell missing from an interrupted run is not compared, and no other version stands in for it", () => {
  const both = [eha("19.1.7"), eha("22.1.0")];
  const cut = madeUp(CASES, both, (column, stored) =>
    column === both[1] && stored === CASES[0] ? undefined : asExpected(column),
  );
  expect(kinds(cut, on(both))).toEqual(["added"]);
  expect(kinds(on(both), cut)).toEqual(["removed"]);
  expect(text(on(both), { ...cut, complete: false })).toMatch(
    /Only the old side has a result.*clang-cl 22.*new side is incomplete.*1 not compared \(1\sonly\son\sthe\sold\sside\)/s,
  );
});

describe("between two configurations", () => {
  const SIZES = { sc: { code: 100, eh: 40, data: 8 }, a: { code: 125, eh: 80, data: 8 } };
  const cases = [...CASES, faultCase("cxx/throw", { expect: [{ then: ["caught"] }] }), faultCase("cxx/vector")];
  const results = madeUp(cases, clangCl("16.0.6", "19.1.7"), (column, { id }) => {
    if (id === "cxx/vector") return { verdict: "skipped", reason: "there is no <vector> here", untested: true };
    return id === "cxx/throw" ? CAUGHT : asExpected(column);
  });
  for (const cell of results.cells.filter(({ observed }) => observed)) {
    cell.metrics = SIZES[results.variants.find(({ id }) => id === cell.variant).eh];
  }
  const shown = (diff) => renderDiffTerminal(diff, "Title", { width: 120, colour: false });
  const migration = diffResults(results, results, { from: { eh: ["sc"] }, to: { eh: ["a"] } });

  test("the report says what changes, what stays, what was not tested, the new bugs and the size", () => {
    const report = shown(migration);
    expect(report).toMatch(/DIFFERS on clang-cl 19 \(4 cells\)\n.*\n +\/EHsc +access violation.*\n +\/EHa +exit 0/);
    expect(report).toMatch(/Known bugs that the new side brings:.*faults\/null-read.*clang-cl 16/s);
    expect(report).toContain("The same wherever they were compared (1 case):\n  cxx/ throw\n");
    expect(report).toMatch(/Not compared:\n.*there is no <vector> here.*\n +case +cxx\/vector/);
    expect(report).toMatch(/clang-cl 19 at O2 +\+75 \(\+25\.0%\) +\+120 \(\+100\.0%\) +0 .* 3 probes/);
    expect(report).toContain("2 of 4 cases behave differently, and 1 could not be compared");
    expect(renderDiffMarkdown(migration, "Title")).toMatch(
      /### DIFFERS.*### Known bugs.*### Not compared.*### Change in size/s,
    );
    expect(diffRecord(migration)).toMatchObject({ unchanged: 12, notCompared: 4 });
  });

  test("nothing is called a regression or a fix, though the JSON keeps those values", () => {
    const levels = madeUp(CASES, clangCl("19.1.7"), (column) => (column.opt === "O2" ? CRASHED : asExpected(column)));
    const diff = diffResults(levels, levels, { from: { opt: ["O0"] }, to: { opt: ["O2"] } });
    expect(diffRecord(diff).changes.map(({ change }) => change)).toEqual(["regression", "regression"]);
    expect(shown(diff) + renderDiffMarkdown(diff, "Title")).not.toMatch(/regression|fix/i);
    expect(shown(diff)).toMatch(/O0 +exit 0.*\n +O2 +access violation.*not as expected/);
  });

  test("a side that was not measured comes from the rules on request, and is marked", () => {
    const moved = { from: { compiler: ["msvc"] }, to: { compiler: ["clang-cl"] } };
    expect(() => diffResults(results, results, moved)).toThrow(/selects no variant.*add expected/s);
    const diff = diffResults(results, results, { ...moved, expected: true });
    expect(shown(diff)).toMatch(
      /DIFFERS on clang-cl 16 with \/EHa.*MSVC, expected +exit 0.*evidence: documented.*not measured/s,
    );
    expect(diffRecord(diff).changes).toHaveLength(4);
    expect(diffRecord(diff).changes[0]).toMatchObject({
      before: null,
      verdicts: { before: null },
      expected: { before: ["caught"], after: null },
    });
  });

  test("where no rule speaks, nothing is claimed, and a measurement wins over the rules", () => {
    const moved = { from: { compiler: ["msvc"] }, to: { compiler: ["clang-cl"] }, expected: true };
    const silent = madeUp([faultCase("a/b", { expect: [] })], [eha("19.1.7")]);
    expect(shown(diffResults(silent, silent, moved))).toMatch(/No rule says what MSVC does.*Nothing was compared/s);
    const measured = madeUp(CASES, [eha("19.1.7"), msvc("19.44.1")], () => CRASHED);
    expect(diffResults(measured, measured, moved)).toMatchObject({ changes: [], unchanged: 2 });
  });
});

test("cells that are skipped on both sides are counted apart, with the reason", () => {
  const skipped = madeUp(CASES, [eha("19.1.7")], (_, stored) =>
    stored === CASES[0] ? { verdict: "skipped", reason: "no x86 here", untested: true } : CAUGHT,
  );
  expect(text(skipped, skipped)).toMatch(
    /no x86 here.*faults\/null-read.*No changes; 1 cell unchanged; 1 not compared/s,
  );
});

test("regressions come first, and an edited probe is noted", () => {
  const before = madeUp(CASES, [eha("19.1.7")], (_, stored) => (stored === CASES[0] ? CRASHED : CAUGHT));
  const edited = CASES.map((stored) => ({ ...stored, hash: stored.id.endsWith("write") ? "edited" : stored.hash }));
  const after = madeUp(edited, [eha("19.1.7")], (_, stored) => (stored === edited[0] ? CAUGHT : CRASHED));
  expect(text(before, after)).toMatch(/REGRESSION[\s\S]*probe was edited[\s\S]*FIX[\s\S]*runs: faults\/null-write\./);
});

test("a shard is compared with the part of a whole run that it holds, and says so", () => {
  const shard = { ...showing(CRASHED), run: { shard: { index: 1, count: 2 } } };
  expect(kinds(on([eha("19.1.7")]), shard)).toEqual(["regression"]);
  expect(text(on([eha("19.1.7")]), shard)).toContain("Not compared: 1 case");
});

test("any results against themselves give no change", () => {
  fc.assert(
    fc.property(anyResults("16.0.6", "19.1.7"), (results) => {
      expect(diffResults(results, structuredClone(results))).toMatchObject({
        changes: [],
        unchanged: results.cells.length,
      });
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("every cell is counted once, exactly those that differ are changes, and swapping the sides mirrors them", () => {
  const mirror = { regression: "fix", fix: "regression", added: "removed", removed: "added", changed: "changed" };
  const seen = (results: Results) =>
    new Map(
      results.cells.map((cell) => [
        `${cell.case} ${cell.variant.replace(/^[^_]*/, "")}`,
        JSON.stringify([cell.observed, cell.observations, cell.reason]),
      ]),
    );
  fc.assert(
    fc.property(anyResults("16.0.6"), anyResults("19.1.7"), (a, b) => {
      const [left, right] = [seen(a), seen(b)];
      const places = [...new Set([...left.keys(), ...right.keys()])];
      const { changes, unchanged } = diffResults(a, b);
      expect(changes).toHaveLength(places.filter((place) => left.get(place) !== right.get(place)).length);
      expect(changes.length + unchanged).toBe(places.length);
      expect(changes.map(({ change }) => mirror[change]).sort()).toEqual(kinds(b, a).sort());
    }),
    { seed: 2, numRuns: 50 },
  );
});
