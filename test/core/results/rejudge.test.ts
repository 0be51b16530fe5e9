import { expect, test } from "vitest";
import { isUntested } from "../../../harness/core/results/inferred.js";
import { rejudge } from "../../../harness/core/results/rejudge.js";
import { faultCase, madeUp, variant } from "../../helpers/made-up.js";

const MINGW = variant("mingw", "12.2.0");
const ANYWHERE = faultCase("a/b");
const NOT_MINGW = faultCase("a/b", { only: { compiler: ["msvc"] } });
const SKIPPED_THEN = "the case skipped it at the time of the run";

const skipped = (stored, cell) => madeUp([stored], [MINGW], () => ({ verdict: "skipped", ...cell }));
const against = (results, stored) => rejudge(results, new Map([["a/b", stored]]));

test.each([
  [true, ANYWHERE, { untested: true, reason: "only for Windows hosts" }],
  [false, NOT_MINGW, { reason: "in any words" }],
  [false, ANYWHERE, { rule: 0, reason: "in any words" }],
  // As release 0.1.0 wrote them.
  [true, ANYWHERE, { reason: "needs Microsoft's STL" }],
  [false, ANYWHERE, { reason: "only for compiler=msvc" }],
  [false, ANYWHERE, { reason: SKIPPED_THEN }],
])("untested is %s for this skipped cell, and judging it again keeps that (%#)", (untested, stored, cell) => {
  const results = skipped(stored, cell);
  expect(isUntested(results.cells[0], stored, MINGW)).toBe(untested);
  const [again] = against(results, ANYWHERE).cells;
  expect(again.reason).toBe(untested ? cell.reason : SKIPPED_THEN);
  expect(isUntested(again, ANYWHERE, MINGW)).toBe(untested);
});

test("a cell that its case now excludes is no longer untested", () => {
  const [cell] = against(skipped(ANYWHERE, { untested: true, reason: "needs a library" }), NOT_MINGW).cells;
  expect(cell).toEqual({ case: "a/b", variant: MINGW.id, verdict: "skipped", reason: "only for compiler=msvc" });
});
