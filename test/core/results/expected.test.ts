import { expect, test } from "vitest";
import { expectedMsvc, expectedOf, isExpected } from "../../../harness/core/results/expected.js";
import { faultCase, variant } from "../../helpers/made-up.js";

const PAGE = "https://learn.microsoft.com/cpp/eh";
const FAULT = faultCase("a/fault", {
  expect: [
    { when: { compiler: ["clang-cl"], version: ["<17"] }, then: ["caught"], known: { is: ["crashes"] } },
    { when: { arch: ["x86"] }, skip: "It needs x64." },
    { when: { eh: ["a"] }, then: ["caught"], evidence: { observed: "clang-cl 19", documented: `See ${PAGE}.` } },
    { when: { eh: ["sc"], opt: ["O2"] }, then: ["crashes", "caught"] },
  ],
});
const names = (variants) => variants.map((v) => [v.compiler, v.version, v.arch, ...v.flags, v.opt].join(" "));
const columns = (wanted, variants = []) => names(expectedOf({ cases: [], variants }, wanted).variants);

test("MSVC's cells come from the rules, and are unknown where none matches", () => {
  const { variants, cells } = expectedOf({ cases: [FAULT] });
  expect(variants.every(isExpected)).toBe(true);
  expect(cells.map(({ variant, state, outcomes }) => [variant.flags[0], variant.opt, state, ...outcomes])).toEqual([
    ["/EHs", "O0", "unknown"],
    ["/EHs", "O2", "unknown"],
    ["/EHsc", "O0", "unknown"],
    ["/EHsc", "O2", "expected", "crashes", "caught"],
    ["/EHa", "O0", "expected", "caught"],
    ["/EHa", "O2", "expected", "caught"],
  ]);
  expect(cells[4].evidence).toEqual([
    { kind: "documented", text: `See ${PAGE}.`, link: PAGE },
    { kind: "observed", text: "clang-cl 19" },
  ]);
});

test("a rule's skip and its known bug are passed on", () => {
  const first = (wanted) => expectedOf({ cases: [FAULT] }, wanted).cells[0];
  expect(first({ arch: ["x86"] })).toMatchObject({ state: "skipped", reason: "It needs x64.", outcomes: [] });
  expect(first({ compiler: ["clang-cl"], version: ["16"] })).toMatchObject({ known: { is: ["crashes"] }, rule: 0 });
});

test.each([
  [{ flags: ["-EHs"] }, ["msvc 19.50 x64 /EHs O2"]],
  [{ flags: ["/GL"], eh: ["a"] }, ["msvc 19.50 x64 /EHa /GL O2"]],
  [{ eh: ["none"], version: ["14.29"], arch: ["arm64"] }, ["msvc 19.29 arm64 O2"]],
  [{ compiler: ["clang-cl"], version: ["<17"], eh: ["a"] }, ["clang-cl 16 x64 /EHa O2"]],
  [{ compiler: ["mingw"], eh: ["non-call"] }, ["mingw 15 x64 -fnon-call-exceptions O2"]],
  [{ compiler: ["mingw"], eh: ["a"] }, []],
])("%j describes its columns", (wanted, expected) => {
  expect(columns({ ...wanted, opt: ["O2"] })).toEqual(expected);
});

test("a family that was measured is taken at its newest measured version", () => {
  const measured = [variant("clang-cl", "19.1.7"), variant("clang-cl", "16.0.6")];
  expect(columns({ compiler: ["clang-cl"], eh: ["a"], opt: ["O0"] }, measured)).toEqual([
    "clang-cl 19.1.7 x64 /EHa O0",
  ]);
});

test("a case with its own variants has cells only on the flags that it gives that compiler", () => {
  const variants = [{ compiler: ["msvc"], flags: ["/clr"], opt: ["O1"] }, { compiler: ["clang-cl"] }];
  const cases = [faultCase("own", { ownVariants: true, variants }), faultCase("old", { ownVariants: true })];
  expect(names(expectedOf({ cases }).cells.map((cell) => cell.variant))).toEqual(["msvc 19.50 x64 /clr O1"]);
});

test("MSVC is not guessed at where it was measured", () => {
  expect(expectedMsvc({ cases: [FAULT], variants: [variant("clang-cl", "19.1.7")] }).cells).toHaveLength(6);
  expect(expectedMsvc({ cases: [FAULT], variants: [variant("msvc", "19.44.1")] }).cells).toEqual([]);
});
