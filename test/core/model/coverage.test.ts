import fc from "fast-check";
import { expect, test } from "vitest";
import { isCovered } from "../../../harness/core/model/coverage.js";
import { matches, type Selector } from "../../../harness/core/model/selector.js";
import { columns, TWENTY_SIX } from "../../helpers/made-up.js";

const clang = (version: string): Selector => ({ compiler: ["clang-cl"], version: [version] });

test.each<[Selector, Selector[], boolean]>([
  [{ eh: ["a"], opt: ["O2"] }, [{ eh: ["a"] }], true],
  [{ eh: ["a"] }, [{ eh: ["a"], opt: ["O2"] }], false],
  [{ eh: ["s", "sc"] }, [{ eh: ["s"] }, { eh: ["sc"] }], true],
  [{}, [{ opt: ["O0", "O1"] }, { opt: ["O2"] }], true],
  [{}, [{ eh: ["a"] }, { not: [{ eh: ["a"] }] }], true],
  [clang("19.1"), [clang(">=17")], true],
  [clang(">=17"), [clang("17"), clang(">=19")], false],
  [clang(">=17"), [clang("17"), clang(">17")], true],
  [{ compiler: ["msvc"], version: ["14.44"] }, [{ compiler: ["msvc"], version: ["19.29"] }], false],
  [{ flags: ["/EHscr"] }, [{ flags: ["/EHr"] }], true],
  [{ flags: ["/EHr"] }, [{ flags: ["/EHscr"] }], false],
  [{ label: ["a"] }, [{ label: ["b"] }], false],
])("%j is covered by %j: %s", (target, others, covered) => {
  expect(isCovered(target, others)).toBe(covered);
});

test("a selector that is said to be covered leaves no variant uncovered", () => {
  const variants = [...TWENTY_SIX, ...columns("msvc", ["19.29.1", "19.44.2"], ["/EHs", "/EHa"])];
  const some = (...values: string[]) => fc.subarray(values, { minLength: 1 });
  const keys = {
    compiler: some("clang-cl", "msvc"),
    version: some("<17", "19", "14.44"),
    eh: some("a", "s"),
    flags: some("/EHc", "/EHs"),
  };
  const plain = fc.record(keys, { requiredKeys: [] });
  const selector = fc.record({ ...keys, not: fc.array(plain, { maxLength: 1 }) }, { requiredKeys: [] });
  fc.assert(
    fc.property(selector, fc.array(selector, { maxLength: 3 }), (target, others) => {
      fc.pre(isCovered(target, others));
      const left = variants.filter((one) => matches(target, one) && !others.some((other) => matches(other, one)));
      expect(left).toEqual([]);
    }),
    { seed: 7, numRuns: 100 },
  );
});
