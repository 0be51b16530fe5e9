import { expect, test } from "vitest";
import { failures } from "../../../harness/core/results/failing.js";
import { runAnnotations } from "../../../harness/report/annotations.js";
import { renderJunit } from "../../../harness/report/junit.js";
import { renderTerminal } from "../../../harness/report/terminal/terminal.js";
import { asExpected, clangCl, faultCase, madeUp } from "../../helpers/made-up.js";

const UNTESTED = { verdict: "skipped", reason: "no such header here", untested: true };
const EXCLUDED = { verdict: "skipped", reason: "the case says so", untested: false };
const runOf = (answer) => madeUp([faultCase("a/b")], clangCl("19.1.7"), answer);
const shown = (results, options = {}) => renderTerminal(results, { width: 100, colour: false, ...options });

test("a run that could test nothing fails and says why, unless it is a shard", () => {
  const results = runOf(({ eh }) => (eh === "a" ? UNTESTED : EXCLUDED));
  expect(failures(results)).toHaveLength(2);
  expect(shown(results)).toMatch(/Nothing was tested.*UNTESTED a\/b on clang-cl with \/EHa.*no such header here/s);
  const shard = { ...results, run: { shard: { index: 1, count: 2 } } };
  expect(failures(shard)).toEqual([]);
  expect(failures(shard, { failOnUntested: true })).toHaveLength(2);
});

test("cells that do not apply never fail", () => {
  expect(
    failures(
      runOf(() => EXCLUDED),
      { strict: true, failOnUntested: true },
    ),
  ).toEqual([]);
});

test("beside observed cells, untested ones are counted apart and fail only on request, in every report", () => {
  const results = runOf((variant) => ({ a: UNTESTED, s: EXCLUDED })[variant.eh] ?? asExpected(variant));
  expect(failures(results, { strict: true })).toEqual([]);
  expect(shown(results)).toMatch(/2 skipped.*2 untested/s);
  expect(shown(results)).not.toContain("UNTESTED");
  expect(renderJunit(results)).toContain('errors="0" skipped="4"');

  const asked = { failOnUntested: true };
  expect(failures(results, asked)).toHaveLength(2);
  expect(shown(results, asked)).toContain("UNTESTED");
  expect(renderJunit(results, asked)).toContain('errors="2" skipped="2"');
  expect(runAnnotations(results, asked)).toMatchObject([{ level: "error" }]);
});
