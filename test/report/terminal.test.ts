import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import stringWidth from "string-width";
import { describe, expect, test } from "vitest";
import type { Observation } from "../../harness/core/model/observation.js";
import type { Results } from "../../harness/core/results/format.js";
import { gridOf } from "../../harness/report/grid.js";
import { quoteArgument } from "../../harness/report/links.js";
import { renderMarkdown } from "../../harness/report/markdown/markdown.js";
import { tablesOf } from "../../harness/report/table/table.js";
import { renderTerminal } from "../../harness/report/terminal/terminal.js";
import {
  asExpected,
  CAUGHT,
  CRASHED,
  clangCl,
  exits,
  faultCase,
  madeUp,
  ON_WINDOWS,
  TWENTY_SIX,
  variant,
} from "../helpers/made-up.js";

const render = (results: Results) => renderTerminal(results, { width: 80, colour: false });
const prose = (results: Results) => render(results).replace(/\s+/g, " ");
const NULL_WRITE = [faultCase("faults/null-write")];
const EHA = variant("clang-cl", "19.1.7", "/EHa");

const wide = (results: Results, more = {}) => renderTerminal(results, { width: 130, colour: false, ...more });

test("variants that agree share a column, MSVC's come from the rules, and a crash that passes has no tick", () => {
  const results = madeUp(NULL_WRITE, TWENTY_SIX);
  const text = wide(results);
  expect(text).toMatch(
    /MSVC +MSVC +clang-cl +clang-cl 16 +clang-cl 19 and 22 +mingw and gcc\n.*\n +expected +expected\n/,
  );
  expect(text).toMatch(
    /null-write +\[D\] access violation +\[D\] caught +access violation +~ access violation +caught +access violation\n/,
  );
  expect(text).toMatch(/violation\nLegend: ~ a known compiler bug.*good or bad.\nMSVC was not run.*\[D\] documented/);
  expect(text).toContain("26 cells (1 case on 26 variants): 24 pass, 2 known\n");
  expect(text).not.toContain("✓");
});

test("MSVC's column is its measurement where there is one, unknown where no rule matches, and absent with no rule", () => {
  const msvc = variant("msvc", "19.44.35207", "/EHa", "O0", ON_WINDOWS);
  expect(wide(madeUp(NULL_WRITE, [msvc, EHA], () => CRASHED))).not.toContain("was not run");
  const ownRule = faultCase("a/mine", { expect: [{ when: { compiler: ["clang-cl"] }, then: ["caught"] }] });
  expect(wide(madeUp([ownRule, ...NULL_WRITE], [EHA]))).toMatch(/mine +unknown +caught\n/);
  expect(wide(madeUp([ownRule], [EHA]))).not.toContain("MSVC");
});

test("a compiler's bug and a difference of Wine's have different marks, and each is listed once", () => {
  const knownBugs = [
    { id: "ours", title: "It ignores /EHa", in: "compiler" },
    { id: "wines", title: "Wine drops the fault", in: "wine" },
  ];
  const withBug = (id, bug) =>
    faultCase(id, {
      knownBugs,
      expect: [{ when: { platform: ["wine"] }, then: ["caught"], known: { is: ["crashes"], bug } }],
    });
  const text = wide(
    madeUp([withBug("a/x", "ours"), withBug("a/y", "ours"), withBug("a/z", "wines")], [EHA], () => CRASHED),
  );
  expect(text).toMatch(/x +~ access violation\n.*\n +z +\^ access violation/);
  expect(text).toContain("Known bugs:\n  ~ It ignores /EHa (a/x and a/y)\n  ^ Wine drops the fault (a/z)\n");
});

describe("a large run", () => {
  const cases = Array.from({ length: 40 }, (_, i) =>
    faultCase(`group/case-${String(i).padStart(2, "0")}`, i < 10 ? {} : { expect: [{ then: ["caught"] }] }),
  );
  const results = madeUp(cases, clangCl("19.1.7"), (column, stored) => {
    if (stored === cases[39] && column.eh === "a" && column.opt === "O2") return CRASHED;
    return cases.indexOf(stored) < 10 ? asExpected(column) : CAUGHT;
  });

  test("folds the rows that are the same everywhere, unless all are asked for", () => {
    expect(wide(results)).toContain("Not shown: 29 cases that pass");
    expect(wide(results)).not.toContain("case-20");
    expect(wide(results, { all: true })).toContain("case-20");
    expect(renderMarkdown(results)).toMatch(/case-09.*case-39.*Not shown: 29 cases/s);
  });

  test("gives a rare failure a column of its own, and ends with its rerun line", () => {
    expect(wide(results)).toMatch(/ O0 +O2\n.*case-39 [^\n]* caught +✗ access violation\n/s);
    expect(wide(results).trimEnd().split("\n").at(-1)).toMatch(/rerun +ehmatrix run group\/case-39/);
  });
});

test("whatever the cases do, the table fits, names each case once, breaks no word and hides no answer", () => {
  const behaviours: Observation[] = [
    CAUGHT,
    CRASHED,
    exits("something-overlapping"),
    { ...CRASHED, crash: "integer-divide-by-zero" } as Observation,
  ];
  const cases = Array.from({ length: 30 }, (_, i) =>
    faultCase(`group${i % 8}/some-${"long-".repeat(i % 5)}case-${i}x`, { expect: [] }),
  );
  const pick = fc.array(fc.nat(3), { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(fc.array(pick, { minLength: 30, maxLength: 30 }), fc.integer({ min: 42, max: 140 }), (picks, width) => {
      const results = madeUp(cases, TWENTY_SIX, ({ eh, opt, compiler }, stored) => {
        const kind = Number(eh === "a") + 2 * Number(opt === "O2") + 4 * Number(compiler === "mingw");
        return behaviours[picks[cases.indexOf(stored)]?.[kind] ?? 0];
      });
      const text = renderTerminal(results, { width, colour: false });
      expect(text.split("\n").filter((line) => stringWidth(line) > width)).toEqual([]);
      const [tables = ""] = text.split("New, and like no outcome");
      expect(tables.match(/some-\S+x/g)?.sort()).toEqual(results.cases.map(({ id }) => id.split("/")[1]).sort());
      expect(tables).not.toMatch(/something-?(\s|$)|(?<![\w-])(viol|ation|overlapping)\b/);

      const fits = ({ columns }) => columns.length <= width / 20;
      const drawn = tablesOf(results, gridOf(results), { fits });
      for (const { columns, rows } of drawn.tables)
        for (const { row, cells } of rows) {
          const told = columns.flatMap(({ variants }, i) => variants.map(({ id }) => `${id} ${cells[i].label}`));
          expect(new Set(told)).toEqual(new Set([...row.entries].map(([id, { label }]) => `${id} ${label}`)));
        }
      for (const { row, items } of drawn.lists)
        expect(new Set(items.map(({ answer }) => answer.label))).toEqual(
          new Set([...row.entries.values()].map(({ label }) => label)),
        );
    }),
    { seed: 5, numRuns: 6, endOnFailure: true },
  );
});

test("like failures are told once, with expected against observed, the rule, and a command for one cell", () => {
  const warnings = [{ severity: "warning", id: "C4535", line: 4, message: "needs /EHa" }];
  const results = madeUp(NULL_WRITE, clangCl("19.1.7"), () => ({ ...CRASHED, stderr: "boom\n", warnings }));
  const text = render({ ...results, run: { cases: "my cases", matrix: "m.yaml" } });
  expect(text.slice(text.indexOf("✗ FAIL")).trimEnd().split("\n")).toEqual([
    "✗ FAIL faults/null-write on clang-cl with /EHa (2 cells)",
    "  expected  caught: exit 0, events [try, caught]",
    "  observed  crashes: access violation (0xC0000005), events [try]",
    '  differs   event 2: nothing in place of "caught"',
    "  warnings  line 4: warning C4535: needs /EHa",
    "  stderr    boom",
    "  rule      my cases/faults/null-write.yaml:9",
    "  evidence  documented: https://example.com/eh",
    `  rerun     ehmatrix run faults/null-write --only variant=${EHA.id} --cases "my cases" --matrix m.yaml`,
  ]);
  expect(text).toContain("Compiler warnings:\n  C4535: faults/null-write on clang-cl with /EHs or /EHsc (4 cells)");
});

test("a failing rule on Windows says that it was never checked there, unless it was observed there", () => {
  const msvc = variant("msvc", "19.44.35207", "/EHa", "O0", ON_WINDOWS);
  const failing = (evidence: Record<string, string>, on = msvc) =>
    prose(madeUp([faultCase("a/b", { expect: [{ then: ["caught"], evidence }] })], [on], () => CRASHED));
  expect(failing({ documented: "x" })).toMatch(
    /comes from documents and reports and has not been checked on real Windows.*docs\/windows\.md/,
  );
  expect(failing({ observed: "clang-cl 19 on Wine 8.0" })).toContain("not been checked on real Windows");
  expect(failing({ observed: "msvc 19.44 on Windows 10.0.26100" })).not.toContain("real Windows");
  expect(failing({ documented: "x" }, { ...msvc, platform: "wine", toolset: "14.44" })).toContain("real Windows");
  expect(failing({ documented: "x" }, EHA)).not.toContain("real Windows");
});

test("flaky cells show every observation, and errors and skips are folded by their reason", () => {
  const results = madeUp(
    ["a/x", "a/y", "a/z"].map((id) => faultCase(id)),
    clangCl("19.1.7"),
    ({ eh }, { id }) => {
      if (eh === "s") return { verdict: "error", reason: "the disk is full" };
      if (eh === "sc") return { verdict: "skipped", reason: "no x86 here" };
      return id === "a/x" ? { verdict: "flaky", observed: CAUGHT, observations: [CAUGHT, CRASHED] } : CAUGHT;
    },
  );
  const text = prose(results);
  expect(text).toContain("observed exit 0, events [try, caught] access violation (0xC0000005), events [try]");
  expect(text.match(/the disk is full|no x86 here/g)).toHaveLength(2);
  expect(text).toContain("ERROR a/x, a/y, a/z on clang-cl with /EHs (6 cells)");
});

test("missing cells, cut output, absent toolchains and an interrupted run are all said", () => {
  const results = madeUp([...NULL_WRITE, faultCase("faults/other")], clangCl("19.1.7"), (column, { id }) =>
    id === "faults/other" ? asExpected(column) : column.eh === "a" ? { ...CAUGHT, truncated: true } : undefined,
  );
  const text = prose({ ...results, complete: false, run: { absent: ["msvc"] } });
  for (const words of ["not run", "exit 0 (truncated)", "output truncated", "incomplete", "not run: msvc."])
    expect(text).toContain(words);
});

test("a merged run that covers few cases gets no column of gaps, but its differences and its gaps are said", () => {
  const other = variant("clang-cl", "19.1.7", "/EHa", "O0", { crt: "ucrt", runtime: "14.44.1" });
  const cases = ["a/x", "a/y", "a/z"].map((id) => faultCase(id, { expect: [] }));
  const text = prose(
    madeUp(cases, [EHA, other], (on, { id }) => (on === EHA ? CAUGHT : id === "a/z" ? CRASHED : undefined)),
  );
  expect(text).toMatch(
    /a\/z (?=.*\? access violation clang-cl on ucrt)(?=.*\? caught clang-cl on wine-ucrt).*Not every case was run on every/,
  );
  expect(text).not.toContain("not run");
});

test("two behaviours that the case does not name never read the same", () => {
  const text = render(madeUp([faultCase("a/b", { expect: [] })], clangCl("19.1.7"), ({ opt }) => exits(opt)));
  expect(text).toMatch(/\? O0 +\? O2/);
  expect(text).toContain("a/b, O2: exit 0, events [O2]");
});

test("a case with its own variants is shown apart, with their real flags", () => {
  const own = variant("clang-cl", "19.1.7", "/EHsc-");
  const cases = [...NULL_WRITE, faultCase("flags/minus", { ownVariants: true })];
  const results = madeUp(cases, [EHA, own], (column, stored) =>
    (column === own) === Boolean(stored.ownVariants) ? asExpected(column) : undefined,
  );
  const [main, apart] = render(results).split("flags/minus\n");
  expect(main).not.toMatch(/EHsc-| {2}not run/);
  expect(apart).toMatch(/^ +access violation +clang-cl with \/EHsc-\n/);
});

test("a cell shows its outcome's label, and a leak that was expected is not drawn as good", () => {
  const outcomes = { leaked: { label: "destructor skipped", exit: 0 } };
  const results = madeUp([faultCase("a/b", { outcomes, expect: [{ then: ["leaked"] }] })], [EHA], () => CAUGHT);
  const row = wide(results, { colour: true })
    .split("\n")
    .find((line) => line.startsWith("  b "));
  expect(row).toMatch(/ {3}destructor skipped$/);
  expect(wide(results)).not.toContain("leaked");
});

test("a case that only Windows can answer does not read as one that does not apply", () => {
  const skip = (id, needs) => faultCase(id, { expect: [{ skip: "Wine decides this.", needs }] });
  const skipped = { verdict: "skipped", reason: "Wine decides this.", rule: 0 } as const;
  const text = wide(madeUp([skip("a/x", "windows"), skip("a/y", undefined)], [EHA], () => skipped));
  expect(text).toMatch(/x +needs Windows\n +y +does not apply\n/);
  expect(text).toContain("2 skipped (1 for lack of Windows)");
});

test("long output is cut round its first difference, and --all shows it whole", () => {
  const steps = Array.from({ length: 40 }, (_, i) => `step${i}`);
  const stored = faultCase("a/b", { outcomes: { right: { exit: 0, events: steps } }, expect: [{ then: ["right"] }] });
  const stderr = steps.map((step) => `log-${step}`).join("\n");
  const results = madeUp([stored], [EHA], () => ({ ...exits(...steps.with(30, "wrong")), stderr }));
  const brief = prose(results);
  expect(brief).toMatch(/expected right: .*\(26 more\), step26, .*step30, .*observed .*step29, wrong, step31/);
  expect(brief).toMatch(/log-step0 .*34 more lines .*log-step39 .*--all shows the whole output/);
  const whole = wide(results, { all: true });
  expect(steps.filter((step) => !whole.includes(`log-${step}\n`))).toEqual([]);
  expect(whole).toMatch(/ 1: step0\n.* 31: wrong\n.* 40: step39\n/s);
});

test("two long traces that no outcome describes are told apart too", () => {
  const steps = Array.from({ length: 40 }, (_, i) => `step${i}`);
  const results = madeUp([faultCase("a/b", { expect: [] })], clangCl("19.1.7"), ({ opt }) =>
    exits(...steps.with(20, opt)),
  );
  expect(prose(results)).toMatch(/step19, O0, step21.*--all shows all events.*step19, O2, step21/);
  expect(wide(results, { all: true }).match(/"step\d+"/g)).toHaveLength(2 * 39);
});

test("colour adds nothing but colour, and a probe's text cannot steer the terminal", () => {
  const nasty = "\u001b[2J\r\u202e\u009b";
  const results = madeUp([faultCase(`a${nasty}/b${nasty}`)], [EHA], () => ({ ...exits(nasty), stderr: nasty }));
  const coloured = renderTerminal(results, { width: 80, colour: true });
  expect(coloured).not.toBe(render(results));
  expect(stripVTControlCharacters(coloured)).toBe(render(results));
  expect(render(results).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(
    renderTerminal(
      madeUp(NULL_WRITE, TWENTY_SIX, () => CRASHED),
      { width: 80, colour: false, ascii: true },
    ),
  ).toMatch(/^[ -~\n]+$/);
});

test.each([
  ["faults/null-write", false, "faults/null-write"],
  ["a b&c", true, '"a b&c"'],
  ["it's $(x)", false, "'it'\\''s $(x)'"],
  ["it's $(x)", true, "'it''s $(x)'"],
])("%s is quoted so that a shell takes it as text", (word, forWindows, quoted) => {
  expect(quoteArgument(word, forWindows)).toBe(quoted);
});
