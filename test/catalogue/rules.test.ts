import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { type Case, sourcesOf } from "../../harness/core/model/case.js";
import { decidingRule, skipOf } from "../../harness/core/model/judge.js";
import type { Rule } from "../../harness/core/model/rule.js";
import { admitsCompiler, matches } from "../../harness/core/model/selector.js";
import type { Variant } from "../../harness/core/model/variant.js";
import { unique } from "../../harness/core/util/collections.js";
import { columns, ON_WINDOWS } from "../helpers/made-up.js";
import { BUGS, CASES, CATALOGUE, ROOT } from "./shipped.js";

const SCREEN_LINES = 40;
const CL_FLAGS = ["/EHs", "/EHsc", "/EHa"];
const MSVC = columns("msvc", ["19.44.35207"], CL_FLAGS, ON_WINDOWS);
const WINDOWS = [
  ...MSVC,
  ...columns("clang-cl", ["16.0.6", "20.1.8"], CL_FLAGS, ON_WINDOWS),
  ...columns("mingw", ["15.2.0"], ["", "-fnon-call-exceptions"], ON_WINDOWS),
];

function rulesWhere(isWrong: (rule: Rule) => boolean, cases: readonly Case[] = CASES): string[] {
  return cases.flatMap(({ file, expect: rules = [] }) => rules.filter(isWrong).map(({ line }) => `${file}:${line}`));
}

const isOnlyObserved = (rule: Rule) => Object.keys(rule.evidence ?? {}).join() === "observed";
const bindsWindows = (rule: Rule) => WINDOWS.some((variant) => matches(rule.when, variant));

test("the catalogue has all its groups", () => {
  const groups = unique(CATALOGUE.map(({ id }) => id.split("/")[0]));
  expect(groups).toEqual(
    expect.arrayContaining(["cxx", "errors", "faults", "flags", "handlers", "mixing", "seh", "unwinding"]),
  );
});

test("every outcome has a label of a few words, which no other outcome of its case has", () => {
  const wrong = CASES.flatMap(({ id, outcomes = {} }) => {
    const labels = Object.values(outcomes).map(({ label = "" }) => label);
    return labels
      .filter((label, i) => !/^\S+( \S+){1,3}$/.test(label) || labels.indexOf(label) !== i)
      .map((label) => `${id}: "${label}"`);
  });
  expect(wrong).toEqual([]);
});

test("a case that Wine cannot answer says what it needs", () => {
  expect(rulesWhere(({ skip = "", needs }) => /Wine|Visual Studio/.test(skip) && !needs)).toEqual([]);
});

test("every rule has evidence", () => {
  expect(rulesWhere((rule) => Object.keys(rule.evidence ?? {}).length === 0)).toEqual([]);
});

test("a rule that was only observed names its compiler, which is not MSVC", () => {
  const speaksForOthers = ({ when = {} }: Rule) => admitsCompiler(when, "msvc");
  expect(rulesWhere((rule) => isOnlyObserved(rule) && speaksForOthers(rule))).toEqual([]);
});

test("what was only observed under Wine does not bind Windows", () => {
  const underWine = (rule: Rule) => isOnlyObserved(rule) && /Wine/.test(rule.evidence?.observed ?? "");
  expect(rulesWhere((rule) => underWine(rule) && bindsWindows(rule), CATALOGUE)).toEqual([]);
});

test("every known bug is an entry of known-bugs.yaml, and every entry is used", () => {
  const named = CASES.flatMap(({ expect: rules = [] }) => rules.flatMap(({ known }) => (known ? [known.bug] : [])));
  expect(new Set(named)).toEqual(new Set(BUGS.map(({ id }) => id)));
});

test("a difference of Wine's does not excuse Windows", () => {
  const excusing = BUGS.filter((bug) => bug.in === "wine" && WINDOWS.some((variant) => matches(bug.when, variant)));
  expect(excusing.map(({ id }) => id)).toEqual([]);
});

test("a compiler's bug names the compiler and the architectures on which it was seen", () => {
  const vague = BUGS.filter((bug) => bug.in === "compiler" && !(bug.when?.compiler && bug.when.arch));
  expect(vague.map(({ id }) => id)).toEqual([]);
});

test("what is documented or reported is a link", () => {
  const isProse = (text?: string) => text !== undefined && !/^https:\/\/\S+$/.test(text);
  expect(rulesWhere(({ evidence }) => [evidence?.documented, evidence?.reported].some(isProse), CATALOGUE)).toEqual([]);
});

test("source code is not a document, and a link to it is pinned to a commit", () => {
  expect(rulesWhere(({ evidence }) => /github\.com|Code-Gen-Options/.test(evidence?.documented ?? ""))).toEqual([]);
  expect(rulesWhere((rule) => /\/blob\/(?![\da-f]{40}\/)/.test(JSON.stringify(rule)))).toEqual([]);
});

test("a rule that allows several outcomes says why", () => {
  expect(rulesWhere(({ then = [], note }) => then.length > 1 && !note, CATALOGUE)).toEqual([]);
});

test("a probe fits a screen and leaves GNU extensions to probe.h", () => {
  const isUnfit = (text: string) =>
    text.split("\n").length > SCREEN_LINES || /__attribute__|__asm|__builtin_/.test(text);
  const unfit = CATALOGUE.filter(({ probe }) => sourcesOf(probe).some(({ text }) => isUnfit(text)));
  expect(unfit.map(({ id }) => id)).toEqual([]);
});

test("the findings list exactly the cases that have no rule for some MSVC column", () => {
  const isUnknown = (shipped: Case, variant: Variant) =>
    !skipOf(shipped, variant) && decidingRule(shipped, variant) === undefined;
  const unknown = CATALOGUE.filter((shipped) => !shipped.variants && MSVC.some((msvc) => isUnknown(shipped, msvc)));

  const findings = readFileSync(path.join(ROOT, "docs", "findings.md"), "utf8");
  const section = findings.split(/^## /m).find((text) => text.startsWith("What is still unknown")) ?? "";
  const listed = [...section.matchAll(/\[([\w/-]+)\]\(/g)].map(([, id]) => id);
  expect(listed).toEqual(unknown.map(({ id }) => id));
});
