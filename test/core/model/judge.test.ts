import fc from "fast-check";
import { expect, test } from "vitest";
import { caseFileSchema } from "../../../harness/core/model/case.js";
import { judge } from "../../../harness/core/model/judge.js";
import { sameBehaviour } from "../../../harness/core/model/observation.js";
import { matchesOutcome, outcomeSchema } from "../../../harness/core/model/outcome.js";
import { formatStatus, parseCode } from "../../../harness/core/model/status.js";

const CAUGHT = { kind: "exit", code: 0, events: ["try", "caught"] };
const CRASHED = { kind: "crash", crash: "access-violation", status: "0xC0000005", events: ["try"] };
const HUNG = { kind: "timeout", events: ["try"] };
const rejected = (id, message) => ({ kind: "compile-error", diagnostics: [{ severity: "error", id, message }] });

const CASE = caseFileSchema.parse({
  title: "t",
  only: { not: { compiler: "gcc" } },
  outcomes: { caught: { exit: 0, events: ["try", "caught"] }, crashes: { crash: "access-violation" } },
  expect: [
    { when: { arch: "x86" }, skip: "cannot tell" },
    { when: { compiler: "clang-cl", version: "<17", eh: "a" }, then: "caught", known: { is: "crashes" } },
    { when: { eh: "a" }, then: "caught" },
    { when: { eh: "sc" }, then: ["caught", "crashes"] },
  ],
});

test.each([
  [{}, CAUGHT, { verdict: "pass", outcome: "caught", rule: 2 }],
  [{}, CRASHED, { verdict: "fail", outcome: "crashes", rule: 2 }],
  [{}, { ...CAUGHT, events: ["try", "caught", "more"] }, { verdict: "fail", rule: 2 }],
  [{ version: "16.0.6" }, CRASHED, { verdict: "known", outcome: "crashes", rule: 1 }],
  [{ version: "16.0.6" }, CAUGHT, { verdict: "fixed", outcome: "caught", rule: 1 }],
  [{ version: "16.0.6" }, HUNG, { verdict: "fail", rule: 1 }],
  [{ eh: "sc" }, CRASHED, { verdict: "pass", outcome: "crashes", rule: 3 }],
  [{ eh: "s" }, CRASHED, { verdict: "new", outcome: "crashes" }],
  [{ arch: "x86" }, CAUGHT, { verdict: "skipped", reason: "cannot tell", rule: 0 }],
  [{ compiler: "gcc" }, CAUGHT, { verdict: "skipped", reason: "only for not(compiler=gcc)" }],
])("the first rule that matches %j judges %j", (axes, observed, judgement) => {
  expect(
    judge(CASE, { compiler: "clang-cl", version: "19.1.7", arch: "x64", eh: "a", flags: [], ...axes }, observed),
  ).toEqual(judgement);
});

const fits = (outcome, observed) => matchesOutcome(outcomeSchema.parse(outcome), observed);

test("our name for a crash matches a signal too; Microsoft's name or a code matches the status alone", () => {
  const signalled = { ...CRASHED, status: "SIGSEGV" };
  for (const crash of ["STATUS_ACCESS_VIOLATION", "EXCEPTION_ACCESS_VIOLATION", "0xc0000005", "-1073741819"]) {
    expect([fits({ crash }, CRASHED), fits({ crash }, signalled)]).toEqual([true, false]);
  }
  expect(fits({ crash: "access-violation" }, signalled)).toBe(true);
  expect(fits({ exit: "0xC0000005" }, CRASHED)).toBe(false);
});

test("a typo cannot pass for the expected rejection, nor a warning for an error", () => {
  const outcome = { "compile-error": ["C2713", "same function"] };
  expect(fits(outcome, rejected("C2713", "x"))).toBe(true);
  expect(fits(outcome, rejected("other", "in the same function as"))).toBe(true);
  expect(fits(outcome, rejected("C2065", "undeclared"))).toBe(false);
  expect(fits({ "compile-error": "other" }, rejected("other", "x"))).toBe(false);
  const warnings = [{ severity: "warning", id: "C2713", message: "" }];
  expect(fits(outcome, { ...rejected("C2065", "x"), warnings })).toBe(false);
  expect([
    fits({ exit: 0, warns: "C2713" }, { ...CAUGHT, warnings }),
    fits({ exit: 0, warns: "C2713" }, CAUGHT),
  ]).toEqual([true, false]);
});

test("behaviour is the same whatever the wording, the stderr or the raw status", () => {
  expect(sameBehaviour(rejected("C2713", "one"), rejected("C2713", "eins"))).toBe(true);
  expect(sameBehaviour(rejected("C2713", "one"), rejected("C2712", "one"))).toBe(false);
  expect(sameBehaviour(CRASHED, { ...CRASHED, status: "SIGSEGV", stderr: "x" })).toBe(true);
  expect(sameBehaviour(CAUGHT, { ...CAUGHT, truncated: true })).toBe(false);
});

test("a code reads the same signed, unsigned and in hex, and nothing wider than 32 bits is one", () => {
  fc.assert(
    fc.property(fc.integer(), (signed) => {
      const code = signed >>> 0;
      expect(
        [String(signed), String(code), formatStatus(code), formatStatus(code).toLowerCase()].map(parseCode),
      ).toEqual(Array(4).fill(code));
    }),
    { seed: 1 },
  );
  expect(["4294967296", "-2147483649", "0x1C0000005", "1.5", "", "five"].map(parseCode)).toEqual(
    Array(6).fill(undefined),
  );
});
