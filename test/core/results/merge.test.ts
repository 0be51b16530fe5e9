import fc from "fast-check";
import { expect, test } from "vitest";
import { diffResults } from "../../../harness/core/results/diff.js";
import { inFixedOrder, type Results } from "../../../harness/core/results/format.js";
import { mergeResults } from "../../../harness/core/results/merge.js";
import { serialiseResults } from "../../../harness/core/results/write.js";
import { anyResults } from "../../helpers/any-results.js";
import { CAUGHT, clangCl, columns, faultCase, madeUp, ON_WINDOWS } from "../../helpers/made-up.js";

const CASES = [faultCase("a/one"), faultCase("a/two")];
const WINE = madeUp(CASES, clangCl("19.1.7"));
const MSVC = columns("msvc", ["19.44.1"], ["/EHa"], ON_WINDOWS);
const merge = (...all: Results[]) => mergeResults(all.map((results, i) => ({ file: `f${i}.json`, results })));

function shardOf(whole: Results, ids: string[], index: number, count: number, plan = "p"): Results {
  return {
    ...whole,
    run: { ...whole.run, shard: { index, count, plan } },
    cases: whole.cases.filter(({ id }) => ids.includes(id)),
    cells: whole.cells.filter((cell) => ids.includes(cell.case)),
  };
}

test("however the cases are dealt to shards, and in whatever order those come, their merge is the whole, byte for byte", () => {
  const deal = fc.array(fc.nat(2), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(
      anyResults("16.0.6", "19.1.7"),
      deal,
      fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
      (results, dealt, order) => {
        const whole = inFixedOrder({ ...results, run: { ehmatrix: "1", absent: ["msvc"] } });
        const held = (shard: number) => whole.cases.filter((_, i) => dealt[i] === shard).map(({ id }) => id);
        const shards = order.map((shard) => shardOf(whole, held(shard), shard + 1, 3));
        expect(serialiseResults(merge(...shards))).toBe(serialiseResults(whole));
        expect(() => merge(...shards.slice(1))).toThrow(`shard ${(order[0] ?? 0) + 1}/3 of`);
      },
    ),
    { seed: 3, numRuns: 40 },
  );
});

test("shards of two different runs do not make one", () => {
  const [first, second] = [shardOf(WINE, ["a/one"], 1, 2), shardOf(WINE, ["a/two"], 2, 2, "another plan")];
  expect(() => merge(first, second)).toThrow(/shard 2\/2 of the run that wrote f0.json is missing[\s\S]*same cases/);
});

test("hosts join side by side, and a toolchain that one of them had is no longer absent", () => {
  const merged = merge(
    { ...WINE, run: { absent: ["msvc", "mingw"] } },
    { ...madeUp(CASES, MSVC), run: { absent: ["mingw"] } },
  );
  expect(merged.cells).toEqual(madeUp(CASES, [...MSVC, ...clangCl("19.1.7")]).cells);
  expect(merged.run?.absent).toEqual(["mingw"]);
});

test("two answers for one cell are an error that names it, while the same answer twice is one", () => {
  const other = madeUp(CASES, clangCl("19.1.7"), () => CAUGHT);
  expect(() => merge(WINE, other)).toThrow(`f0.json and f1.json give two answers for a/one on ${WINE.variants[0]?.id}`);
  expect(merge(WINE, WINE).cells).toEqual(WINE.cells);
});

test("results of different probes or different rules do not merge", () => {
  expect(() => merge(WINE, madeUp([faultCase("a/one", { hash: "edited" })], MSVC))).toThrow(
    "different probes for a/one",
  );
  expect(() => merge(WINE, madeUp([faultCase("a/one", { expect: [] })], MSVC))).toThrow(
    "different expectations for a/one",
  );
});

test("one incomplete part makes the whole incomplete, and unknown keys are kept", () => {
  expect(merge({ ...WINE, complete: false, later: 1 }, madeUp(CASES, MSVC))).toMatchObject({
    complete: false,
    later: 1,
  });
});

test("a toolchain is matched to its compiler by the field, whatever its name says", () => {
  const run = { absent: ["Visual C++", "mingw 13"], absentCompilers: { "Visual C++": "msvc", "mingw 13": "mingw" } };
  const merged = merge({ ...WINE, run }, madeUp(CASES, MSVC)).run;
  expect([merged?.absent, merged?.absentCompilers]).toEqual([["mingw 13"], { "mingw 13": "mingw" }]);
});

test("a variant may gain a key that is no part of its id, and is then no different in a diff", () => {
  const adding = (keys: object) => ({ ...WINE, variants: WINE.variants.map((variant) => ({ ...variant, ...keys })) });
  const newer = adding({ stdlib: "libc++", later: 1 });
  expect(merge(WINE, newer).variants).toEqual(newer.variants);
  expect(merge(newer, WINE).variants).toEqual(newer.variants);
  expect(() => merge(WINE, newer, adding({ stdlib: "microsoft" }))).toThrow("mean different variants");
  expect(() => merge(WINE, adding({ label: "mine" }))).toThrow("mean different variants");

  for (const older of [WINE, adding({ stdlib: "microsoft" })]) {
    expect(diffResults(older, newer)).toMatchObject({ changes: [], unchanged: WINE.cells.length });
  }
});
