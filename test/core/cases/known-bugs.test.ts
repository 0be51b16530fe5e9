import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadCases } from "../../../harness/core/cases/load.js";
import { judge } from "../../../harness/core/model/judge.js";
import { withKnownBugs } from "../../../harness/core/model/known-bugs.js";
import { matches } from "../../../harness/core/model/selector.js";
import { knownBugOf } from "../../../harness/core/results/known-bugs.js";
import { mergeResults } from "../../../harness/core/results/merge.js";
import { parseResults, readResults } from "../../../harness/core/results/read.js";
import { rejudge } from "../../../harness/core/results/rejudge.js";
import { storedCase } from "../../../harness/core/results/stored-case.js";
import { serialiseResults } from "../../../harness/core/results/write.js";
import { columns } from "../../helpers/made-up.js";
import { project, ROOT } from "../../helpers/project.js";

const BUGS = `lost:
  title: It is lost
  link: https://example.com/1
  when: { compiler: clang-cl, version: "<17" }
`;
const yamlNaming = (bug) => `title: t
outcomes: { right: { exit: 0 }, wrong: { exit: 1 } }
expect:
  - { when: { eh: a }, then: right, known: { is: wrong, bug: ${bug} } }
  - then: right
`;
const folderWith = (bug, more = { "known-bugs.yaml": BUGS }) =>
  project({ "g/a.yaml": yamlNaming(bug), "g/a.cpp": "", ...more });
const VARIANTS = columns("clang-cl", ["16.0.6", "19.1.7"], ["/EHsc", "/EHa"]);
const exit = (code) => ({ kind: "exit", code, events: [] });

test("a rule that names an entry excuses only the variants that both select", () => {
  const cases = loadCases(folderWith("lost"));
  expect(cases.map(({ id }) => id)).toEqual(["g/a"]);
  for (const variant of VARIANTS) {
    const hasIt = variant.version === "16.0.6" && variant.eh === "a";
    const verdicts = [0, 1].map((code) => judge(cases[0], variant, exit(code)).verdict);
    expect(verdicts, variant.id).toEqual(hasIt ? ["fixed", "known"] : ["pass", "fail"]);
  }
});

test("for any two selectors, the rule applies exactly where both do", () => {
  const some = (...values) => fc.subarray(values, { minLength: 1 });
  const keys = {
    version: some("16", ">=17", "<20"),
    eh: some("a", "sc"),
    flags: some("/EHa", "/EHs"),
    opt: some("O0", "O2"),
  };
  const selector = fc.record(
    { ...keys, not: fc.array(fc.record(keys, { requiredKeys: ["opt"] }), { maxLength: 1 }) },
    { requiredKeys: [] },
  );
  const agrees = (ours, theirs) => {
    const [{ when }] = withKnownBugs([{ when: ours, known: { is: [], bug: "b" } }], [{ id: "b", when: theirs }]);
    return VARIANTS.every((variant) => matches(when, variant) === (matches(ours, variant) && matches(theirs, variant)));
  };
  fc.assert(fc.property(selector, selector, agrees), { seed: 1, numRuns: 500 });
});

test("one group of a folder of cases finds the entries above it", () => {
  expect(loadCases(path.join(folderWith("lost"), "g"))[0].knownBugs).toMatchObject([{ id: "lost", in: "compiler" }]);
});

test("a misspelt id is an error, but text and links need no entry", () => {
  expect(() => loadCases(folderWith("lots"))).toThrow(/a\.yaml:4:\d+.*known-bugs\.yaml has no entry "lots"/);
  for (const bug of ["PROJ-12", "https://example.com/2"])
    expect(loadCases(folderWith(bug))[0].knownBugs).toBeUndefined();
  expect(loadCases(folderWith("lots", {}))[0].expect[0].when).toEqual({ eh: ["a"] });
});

test.each([
  [BUGS.replace("lost", "Lost Bug"), /known-bugs\.yaml:1:1.*not an id/],
  [`${BUGS}  in: linker\n`, /known-bugs\.yaml:5:.*unknown place of a bug/],
  [BUGS.replace("https://", ""), /known-bugs\.yaml:3:.*not a link/],
  [BUGS.replace("compiler: clang-cl, ", ""), /known-bugs\.yaml:4:.*without its compiler/],
  ["- lost", /known-bugs\.yaml:1:/],
])("a mistake in the file is reported with its place, though no case names it: %#", (text, message) => {
  expect(() => loadCases(folderWith("PROJ-12", { "known-bugs.yaml": text }))).toThrow(message);
});

test("a case that happens to be named known-bugs is still a case", () => {
  const folder = project({ "known-bugs.yaml": "title: t", "known-bugs.cpp": "" });
  expect(loadCases(folder).map(({ id }) => id)).toEqual(["known-bugs"]);
});

test("results carry the entry through judging, saving and merging", () => {
  const [inline, named] = ["PROJ-12", "lost"].map((bug) => storedCase(loadCases(folderWith(bug))[0]));
  const old = VARIANTS.filter(({ version, eh }) => version === "16.0.6" && eh === "a");
  const parts = old.map((variant) => {
    const cells = [{ case: "g/a", variant: variant.id, verdict: "known", rule: 0, observed: exit(1) }];
    const ran = { format: 1, complete: true, variants: [variant], cases: [inline], cells };
    return { file: "f", results: parseResults(serialiseResults(rejudge(ran, new Map([["g/a", named]]))), "f") };
  });
  const { cases, cells } = mergeResults(parts);
  const entry = { id: "lost", title: "It is lost", link: "https://example.com/1", in: "compiler" };
  expect(cells.map((cell) => knownBugOf(cases[0], cell))).toMatchObject([entry, entry]);
  expect(knownBugOf(cases[0], { verdict: "fail", rule: 0 })).toBeUndefined();
});

test("the inline rules of a released file give bugs too", () => {
  const { cases, cells } = readResults(path.join(ROOT, "test/released/a5fbe56/results/clang-cl-16-wine.json"));
  const bugIn = (id) =>
    knownBugOf(
      cases.find((one) => one.id === id),
      cells.find((cell) => cell.case === id && cell.verdict === "known"),
    );
  expect(bugIn("faults/null-write")).toMatchObject({
    id: bugIn("faults/stack-overflow").id,
    title: "/EHa takes effect from LLVM 17.",
    link: "https://github.com/llvm/llvm-project/issues/62606",
    in: "compiler",
  });
  for (const id of ["errors/invalid-parameter", "faults/int-min-by-minus-one"]) expect(bugIn(id).in).toBe("wine");
});
