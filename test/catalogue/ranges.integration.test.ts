import { expect, test } from "vitest";
import { judge } from "../../harness/core/model/judge.js";
import { type Variant, variantName } from "../../harness/core/model/variant.js";
import { compareVersions } from "../../harness/core/model/version.js";
import { knownBugOf } from "../../harness/core/results/known-bugs.js";
import { storedCase } from "../../harness/core/results/stored-case.js";
import { storedRunsOf } from "../../harness/core/results/stored-runs.js";
import { groupBy, unique } from "../../harness/core/util/collections.js";
import { BUGS, CASES } from "./shipped.js";

// A runner usually has a newer compiler than any that we measured, and may have another architecture.

const measured = storedRunsOf(CASES.map(storedCase));
const [cases, variants] = [groupBy(CASES, ({ id }) => id), groupBy(measured.variants, ({ id }) => id)];
const SEEN = measured.cells.map((cell) => ({
  cell,
  one: cases.get(cell.case)[0],
  variant: variants.get(cell.variant)[0],
}));

const isNewest = (variant: Variant) =>
  measured.variants.every(
    (other) =>
      other.compiler !== variant.compiler ||
      other.arch !== variant.arch ||
      compareVersions(other.version, variant.version) <= 0,
  );
const NEWEST = SEEN.filter(({ variant }) => isNewest(variant));

const twinKey = ({ cell, variant }) => [cell.case, variant.compiler, variant.version, variant.arch].join();
const ON_MICROSOFTS = new Set(SEEN.filter(({ variant }) => variant.runtime).map(twinKey));
/** What the stored runs say of Windows: Microsoft's runtime where the two differ, and no difference of Wine's. */
const AS_ON_WINDOWS = SEEN.filter(
  (seen) =>
    seen.variant.platform === "wine" &&
    (seen.variant.runtime || !ON_MICROSOFTS.has(twinKey(seen))) &&
    knownBugOf(seen.one, seen.cell)?.in !== "wine",
);
const onWindows = ({ crt, stdlib }: Variant) => ({
  platform: "windows",
  crt: crt.replace("wine-", ""),
  stdlib: stdlib === "libc++" ? "microsoft" : stdlib,
});

/** The rules under which an observation would get a wrong verdict, had it come from a changed variant. */
function rulesThatBreak(seen, change: (variant: Variant) => Partial<Variant>, isWrong): string[] {
  expect(seen.length).toBeGreaterThan(500);
  return unique(
    seen.flatMap(({ cell, one, variant }) => {
      const moved = { ...variant, ...change(variant) };
      const { verdict, rule } = judge(one, moved, cell.observed);
      const line = one.expect[rule ?? cell.rule]?.line;
      return isWrong(verdict, cell.verdict) ? [`${one.file}:${line}: ${verdict} on ${variantName(moved)}`] : [];
    }),
  );
}

test.each([1, 10])("a compiler %i releases later that behaves as the newest does gets the same verdicts", (later) => {
  const next = ({ version }) => ({ version: `${Number.parseInt(version, 10) + later}.1.0` });
  expect(rulesThatBreak(NEWEST, next, (verdict, before) => verdict !== before)).toEqual([]);
});

test("on an architecture that was not measured, a compiler's bug is neither a failure nor claimed", () => {
  const onX64 = AS_ON_WINDOWS.filter(({ variant }) => variant.arch === "x64");
  const isWrong = (verdict) => ["fail", "known", "fixed"].includes(verdict);
  const unmeasured = ["x86", "arm64"].filter((arch) => !measured.variants.some((variant) => variant.arch === arch));
  expect(unmeasured).toContain("arm64");
  for (const arch of unmeasured) {
    expect(rulesThatBreak(onX64, (variant) => ({ arch, ...onWindows(variant) }), isWrong)).toEqual([]);
  }
});

test("what was measured under Wine would not fail on Windows, but for Wine's known differences", () => {
  expect(rulesThatBreak(AS_ON_WINDOWS, onWindows, (verdict) => verdict === "fail")).toEqual([]);
});

test("each bug was seen on every architecture that its entry names, or is reported and needs Windows", () => {
  const needsWindows = (id) =>
    CASES.find((one) => one.id === id)?.expect?.some(
      ({ when, needs }) => needs && Object.keys(when).join() === "platform",
    );
  const known = SEEN.filter(({ cell }) => cell.verdict === "known");
  const seen = groupBy(known, ({ cell, one }) => knownBugOf(one, cell).id);
  const unseen = BUGS.filter((bug) => !(bug.link && needsWindows(bug.case))).flatMap(({ id, when }) =>
    (when.arch ?? [undefined])
      .filter((arch) => !seen.get(id)?.some(({ variant }) => (arch ?? variant.arch) === variant.arch))
      .map((arch) => `${id} ${arch ?? ""}`),
  );
  expect(unseen).toEqual([]);
});
