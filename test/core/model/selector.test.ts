import fc from "fast-check";
import { expect, test } from "vitest";
import { familiesOfBareVersion, matches, selectorSchema } from "../../../harness/core/model/selector.js";
import { compareVariants, withId } from "../../../harness/core/model/variant.js";
import { inVersionRange } from "../../../harness/core/model/version.js";
import { parseSelector } from "../../../harness/core/options/selectors.js";

const BASE = {
  compiler: "clang-cl",
  version: "19.1.7",
  arch: "x64",
  flags: ["/EHsc"],
  eh: "sc",
  opt: "O0",
  platform: "wine",
  crt: "wine-ucrt",
  host: "Wine 8.0",
};
const variant = (axes = {}) => withId({ ...BASE, ...axes });
const selects = (written, axes) => matches(selectorSchema.parse(written), variant(axes));

test.each([
  ["19", "19.1.7", true],
  ["1", "19.1.7", false],
  ["19.1", "19.10.0", false],
  ["19.4", "19.40.1", false],
  [">=17 <20", "19.1.7", true],
  [">= 17 < 19", "19.1.7", false],
  ["<=19", "19.9.9", true],
  [">19", "19.9.9", false],
  ["14", "19.1.7", false],
])("the range %s against clang-cl %s is %s", (range, version, held) => {
  expect(inVersionRange(range, { compiler: "clang-cl", version })).toBe(held);
});

test("MSVC answers to its toolset's number too", () => {
  const msvc = { compiler: "msvc", version: "19.51.36246", toolset: "14.51.36231" };
  expect(
    ["14.51", "19.51", "14.51.36231", ">=14.44", "14.44", "14.51.36246"].map((range) => inVersionRange(range, msvc)),
  ).toEqual([true, true, true, true, false, false]);
});

test.each([
  ["/EHr", ["/EHscr"], true],
  ["/EHr", ["/EHscr-"], false],
  ["/EHr", ["/EHscr", "/EHr-"], false],
  ["/EHsc", ["/EHc", "/EHs"], true],
  ["/EHsc", ["/EHs"], false],
  ["-EHa", ["/EHa"], true],
  ["EHa", ["/EHa"], true],
  ["-fno-exceptions", ["-fexceptions"], false],
])("flags: %s against %j is %s", (flag, flags, held) => {
  expect(selects({ flags: flag }, { flags })).toBe(held);
});

test("on the command line a repeated key is ORed, and shells' manglings are undone", () => {
  expect(
    parseSelector("--only", [
      "compiler=MSVC",
      "compiler=mingw gcc",
      "opt=/Od",
      "flags=C:/Program Files/Git/EHa",
      "eh!=s,sc",
    ]),
  ).toEqual({
    compiler: ["msvc", "mingw", "gcc"],
    opt: ["O0"],
    flags: ["/EHa"],
    not: [{ eh: ["s", "sc"] }],
  });
});

test("every mistake on the command line is told at once, with a suggestion", () => {
  expect(() => parseSelector("--only", ["complier=msvc", "compiler=clangcl", "eh"])).toThrow(
    /"compiler"\?[\s\S]*"clang-cl"\?[\s\S]*KEY=VALUE/,
  );
});

test("a version without a compiler is ambiguous only where several families match", () => {
  const variants = [variant(), variant({ compiler: "msvc", version: "19.44.1" })];
  expect(familiesOfBareVersion({ version: ["19"] }, variants)).toEqual(["clang-cl", "msvc"]);
  expect(familiesOfBareVersion({ version: ["19.44"] }, variants)).toEqual(["msvc"]);
  expect(familiesOfBareVersion({ not: [{ version: ["19"] }] }, variants)).toHaveLength(2);
});

const VALUES = {
  compiler: ["msvc", "clang-cl", "mingw"],
  eh: ["s", "sc", "a"],
  opt: ["O0", "O2"],
  arch: ["x64", "x86"],
};
const mapValues = (make) => Object.fromEntries(Object.entries(VALUES).map(([key, values]) => [key, make(values)]));
const anyVariant = fc.record(mapValues((values) => fc.constantFrom(...values))).map(variant);
const anySelector = fc.record(
  mapValues((values) => fc.subarray(values, { minLength: 1 })),
  { requiredKeys: [] },
);

test("keys are ANDed, values ORed and not: inverts, in YAML and on the command line alike", () => {
  fc.assert(
    fc.property(anySelector, anyVariant, (selector, one) => {
      const held = Object.entries(selector).every(([key, values]) => values.includes(one[key]));
      const terms = Object.entries(selector).flatMap(([key, values]) => values.map((value) => `${key}=${value}`));
      expect(matches(selectorSchema.parse({ ...selector }), one)).toBe(held);
      expect(matches(parseSelector("--only", terms), one)).toBe(held);
      expect(matches(selectorSchema.parse({ not: { ...selector } }), one)).toBe(!held);
    }),
    { seed: 1 },
  );
});

test("variants with different flags have different ids that need no quoting, and a fixed order", () => {
  const anyFlags = fc.array(
    fc.string({ unit: fc.constantFrom(..."/-DEHa=+_ &"), minLength: 1, maxLength: 5 }).map((text) => `/${text}`),
    { maxLength: 3 },
  );
  fc.assert(
    fc.property(anyFlags, anyFlags, (first, second) => {
      const [a, b] = [variant({ flags: first }), variant({ flags: second })];
      expect(a.id).toMatch(/^[\w.+-]+$/);
      expect(a.id === b.id).toBe(JSON.stringify(first) === JSON.stringify(second));
      expect(Math.sign(compareVariants(a, b)) + Math.sign(compareVariants(b, a))).toBe(0);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([
  ["-Wl,--gc-sections", ["-Wl,--gc-sections"]],
  ["-fexceptions,-Wl,-z,now,--as-needed", ["-fexceptions", "-Wl,-z,now,--as-needed"]],
  ["-g -Wa,-mbig-obj,-Wl,-s", ["-g -Wa,-mbig-obj", "-Wl,-s"]],
  ["-Wall,-fsanitize=address,undefined,/EHa", ["-Wall", "-fsanitize=address,undefined", "/EHa"]],
])("--only flags=%s names the flags %j", (text, flags) => {
  expect(parseSelector("--only", [`flags=${text}`])).toEqual({ flags });
});
