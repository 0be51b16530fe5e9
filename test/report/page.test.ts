import fs from "node:fs";
import path from "node:path";
import { execa } from "execa";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadCases } from "../../harness/core/cases/load.js";
import { readResults } from "../../harness/core/results/read.js";
import { merge } from "../../harness/features/merge/merge.js";
import { renderHtml } from "../../harness/report/html/html.js";
import { phrasesOf, versionList } from "../../harness/report/page/columns.js";
import { CRASHED, clangCl, faultCase, madeUp } from "../helpers/made-up.js";
import { project, ROOT, WITH_TYPESCRIPT } from "../helpers/project.js";

const dataOf = (html: string) => JSON.parse(/id="data">(.*)<\/script>/.exec(html)?.[1] ?? "");

test("a range of versions hides no gap", () => {
  expect(versionList(["23", "17", "18", "19", "21", "22", "9"])).toBe("9, 17–19, 21–23");
  expect(versionList(["19.29", "19.44", "16", "17"])).toBe("16, 17, 19.29, 19.44");
});

test("the words under an answer name exactly the variants that gave it", () => {
  const all = ["/EHs", "/EHa"].flatMap((flags) =>
    ["16", "19", "22"].flatMap((version) =>
      ["O0", "O2"].flatMap((opt) =>
        ["x64", "x86"].map((arch) => ({ flags, version, opt, arch, runtime: "", host: "" })),
      ),
    ),
  );
  // As a reader takes a phrase: an axis that it does not mention may have any value.
  const covers = (phrase: string, variant) => {
    const words = phrase.split(/,? /);
    return ["flags", "version", "opt", "arch"].every(
      (axis) => words.includes(variant[axis]) || !all.some((other) => words.includes(other[axis])),
    );
  };
  const property = fc.property(fc.subarray(all, { minLength: 1 }), fc.boolean(), (inside, withFlags) => {
    const phrases = phrasesOf(
      inside,
      all.filter((variant) => !inside.includes(variant)),
      withFlags,
    );
    expect(all.filter((variant) => phrases.some((phrase) => covers(phrase, variant)))).toEqual(inside);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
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
}, 60_000);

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
