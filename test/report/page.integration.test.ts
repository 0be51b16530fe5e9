import fs from "node:fs";
import path from "node:path";
import { execa } from "execa";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadCases } from "../../harness/core/cases/load.js";
import { readResults } from "../../harness/core/results/read.js";
import { reportDiff } from "../../harness/features/diff/diff.js";
import { merge } from "../../harness/features/merge/merge.js";
import { renderHtml } from "../../harness/report/html/html.js";
import { phrasesOf } from "../../harness/report/page/phrases.js";
import { CRASHED, clangCl, columns, exits, faultCase, madeUp } from "../helpers/made-up.js";
import { project, ROOT, WITH_TYPESCRIPT } from "../helpers/project.js";

const dataOf = (html: string) => JSON.parse(/id="data">(.*)<\/script>/.exec(html)?.[1] ?? "");

test("a phrase holds the variants that gave its answer, and no two hold the same mix, even one that was not run", () => {
  const all = ["x64", "x86"].flatMap((arch) =>
    columns("clang-cl", ["16", "19", "22"], ["/EHs", "/EHa"], { arch }).map(
      ({ id, compiler, version, flags, opt }) => ({ id, compiler, version, flags, opt, arch }),
    ),
  );
  const gave = fc.array(fc.constantFrom(0, 0, 1, 1, 2, undefined), { minLength: all.length, maxLength: all.length });
  const property = fc.property(gave, fc.boolean(), (answers, withFlags) => {
    const groups = [0, 1, 2].map((answer) => all.filter((_, i) => answers[i] === answer));
    const phrases = phrasesOf(groups, withFlags);
    // As a reader takes a phrase: an axis that it does not mention may have any value.
    const holds = (phrase: string, variant) => {
      const says = (one, axis) => phrase.split(/,? /).includes(String(one[axis]));
      return ["flags", "version", "opt", "arch"].every(
        (axis) => says(variant, axis) || !all.some((one) => says(one, axis)),
      );
    };
    for (const [i, variant] of all.entries()) {
      const read = phrases.flatMap((some, answer) => some.filter((phrase) => holds(phrase, variant)).map(() => answer));
      if (answers[i] !== undefined) expect(read).toEqual([answers[i]]);
      else expect(read.length).toBeLessThan(2);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("two long traces are shown round the event in which they differ", async () => {
  const steps = Array.from({ length: 40 }, (_, i) => `step ${i}`);
  const cases = [faultCase("a", { outcomes: {}, expect: [] })];
  const newer = madeUp(cases, clangCl("19.1.7"), ({ eh }) => exits(...steps.with(20, eh === "a" ? "left" : "right")));
  const page = dataOf((await reportDiff({ newer, from: ["eh=sc"], to: ["eh=a"], format: "html" })).text);
  const bothSides = /step 19, right, step 21.*step 19, left, step 21/;
  expect(JSON.stringify(page.sections[0])).toMatch(bothSides);
  expect(page.answers.map(({ text }) => text).join()).toMatch(bothSides);
});

test("the stored runs open on the founding probes, and end with the cases that were not run", () => {
  const { parts, cases } = dataOf(renderHtml(readResults(path.join(ROOT, "results", "clang-cl-22-wine.json"))));
  const ids = parts.flatMap((part) => part.cases.map((place) => cases[place].id));
  expect(ids.slice(0, 4)).toEqual([
    "faults/null-write",
    "faults/divide-by-zero",
    "cxx/catch-all",
    "mixing/seh-in-catch",
  ]);
  expect(ids.indexOf("faults/null-read")).toBeLessThan(ids.indexOf("cxx/rethrow"));
  expect(ids.indexOf("cxx/rethrow")).toBeLessThan(ids.indexOf("threads/std-thread-throw"));
  expect(ids.toSorted()).toEqual(cases.map(({ id }) => id).sort());
});

test("two outcomes that end in the same crash never read the same", () => {
  const outcomes = {
    early: { crash: "access-violation", events: [] },
    late: { crash: "access-violation", events: ["try"] },
  };
  const results = madeUp(
    [faultCase("a", { outcomes, expect: [{ then: ["early"] }] })],
    clangCl("19.1.7"),
    () => CRASHED,
  );
  expect(dataOf(renderHtml(results)).answers.map(({ label }) => label)).toEqual([
    "access violation (early)",
    "access violation (late)",
  ]);
});

test("a compiler's crash shows what the compiler said", () => {
  const crash = () => ({ kind: "compiler-crash", signature: "Running pass 'X86 Assembly Printer'" }) as const;
  const { details } = dataOf(renderHtml(madeUp([faultCase("a")], clangCl("19.1.7"), crash)));
  expect(JSON.stringify(details)).toContain("X86 Assembly Printer");
});

test("the published page has every case of the catalogue, with its probe", async () => {
  const file = path.join(project({}), "site", "index.html");
  await execa(process.execPath, [...WITH_TYPESCRIPT, path.join(ROOT, "scripts", "site.js"), file]);
  const { cases, variants } = dataOf(fs.readFileSync(file, "utf8"));
  const withProbe = cases.filter(({ sources }) => sources.length > 0).map(({ id }) => id);
  expect(withProbe).toEqual(loadCases(path.join(ROOT, "cases")).map(({ id }) => id));
  expect(variants.map(({ title }) => title)).toEqual(expect.arrayContaining(["MSVC", "clang-cl", "MinGW gcc"]));
});

test("a stored run gets a probe from the catalogue only if the hash matches", () => {
  const results = readResults(path.join(ROOT, "results", "mingw-12-wine.json"));
  const [edited, kept] = ["faults/null-read", "faults/null-write"];
  const cases = results.cases.map((one) => ({ ...one, sources: undefined, hash: one.id === edited ? "0" : one.hash }));
  const shown = new Map(dataOf(renderHtml({ ...results, cases })).cases.map((one) => [one.id, one]));
  expect(shown.get(edited).sources).toEqual([]);
  expect(shown.get(kept).sources[0].text).toContain("catch (...)");
  expect(shown.get(kept).description).toContain("/EHa");
});

test("a merge keeps the source and description, whichever file has them", () => {
  const full = madeUp([faultCase("a", { description: "Why." })], clangCl("19.1.7"));
  const bare = madeUp([faultCase("a", { sources: undefined })], clangCl("22.1.0"));
  expect(merge([bare, full]).cases).toEqual(full.cases);
  expect(merge([full, bare]).cases).toEqual(full.cases);
});
