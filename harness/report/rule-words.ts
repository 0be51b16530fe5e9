// Selectors and evidence as a person would say them.

import { familyFacts } from "../core/model/families.js";
import { matches, SELECTOR_KEYS, type Selector, type SelectorKey } from "../core/model/selector.js";
import type { Variant } from "../core/model/variant.js";
import type { Cell, StoredCase } from "../core/results/format.js";
import { isUntested } from "../core/results/inferred.js";
import { listWords } from "../core/util/text.js";
import { skipLabel } from "./labels.js";

export const compilerTitle = (compiler: string): string => familyFacts(compiler)?.title ?? compiler;

const NAMES: Partial<Record<SelectorKey, Record<string, string>>> = {
  driver: { cl: "MSVC and clang-cl", gnu: "gcc-style compilers" },
  eh: {
    none: "exceptions off",
    s: "/EHs",
    sc: "/EHsc",
    a: "/EHa",
    sync: "gcc-style exceptions",
    "non-call": "-fnon-call-exceptions",
    unknown: "an undocumented mix of /EH flags",
  },
  platform: { windows: "Windows", wine: "Wine", linux: "Linux", macos: "macOS" },
  crt: {
    ucrt: "Microsoft's UCRT",
    msvcrt: "Microsoft's msvcrt.dll",
    "wine-ucrt": "Wine's UCRT",
    "wine-msvcrt": "Wine's msvcrt.dll",
    libc: "the system's libc",
  },
  stdlib: { microsoft: "Microsoft's STL" },
};

/** The name of one value of an axis: "/EHsc" for eh=sc, "Wine's UCRT" for crt=wine-ucrt. */
export function valueName(key: SelectorKey, value: string): string {
  const names = NAMES[key] ?? {};
  return key === "compiler" ? compilerTitle(value) : Object.hasOwn(names, value) ? (names[value] ?? value) : value;
}

const BOUNDS: Record<string, (version: string) => string> = {
  ">=": (version) => `${version} and later`,
  ">": (version) => `after ${version}`,
  "<=": (version) => `up to ${version}`,
  "<": (version) => `before ${version}`,
};

function describeRange(range: string): string {
  const bounds = [...range.matchAll(/(>=|<=|>|<|=)?\s*([\d.]+)/g)].map(([, sign = "=", at = ""]) => ({ sign, at }));
  const [from, to] = [bounds.find(({ sign }) => sign === ">="), bounds.find(({ sign }) => sign.startsWith("<"))];
  if (bounds.length === 2 && from && to) {
    if (to.sign === "<=") return `${from.at} to ${to.at}`;
    if (/^\d+$/.test(from.at + to.at))
      return Number(to.at) - 1 > Number(from.at) ? `${from.at} to ${Number(to.at) - 1}` : from.at;
  }
  return bounds.map(({ sign, at }) => BOUNDS[sign]?.(at) ?? at).join(" but ");
}

const LEADS: [SelectorKey, string][] = [
  ["label", "labelled"],
  ["eh", "with"],
  ["flags", "with"],
  ["opt", "at"],
  ["arch", "for"],
  ["platform", "on"],
  ["crt", "on"],
  ["stdlib", "with"],
  ["variant", "as the variant"],
];

function phraseOf(selector: Selector, anyone: string): string {
  const names = (key: SelectorKey) => selector[key]?.map((value) => valueName(key, value)) ?? [];
  const who = listWords(selector.compiler ? names("compiler") : names("driver"));
  const versions = listWords(selector.version?.map(describeRange) ?? [], "or");
  const conditions = LEADS.flatMap(([key, lead]) => (selector[key] ? `${lead} ${listWords(names(key), "or")}` : []));
  const own = [who || (versions ? "versions" : anyone), versions, ...conditions].filter(Boolean).join(" ");

  const not = selector.not ?? [];
  const isDouble = (excluded: Selector) => excluded.not && !SELECTOR_KEYS.some((key) => excluded[key]);
  const inner = (one: Selector) => (one.not ? `(${phraseOf(one, "any compiler")})` : phraseOf(one, ""));
  const required = not.filter(isDouble).map((one) => `and only ${listWords(one.not?.map(inner) ?? [], "or")}`);
  const excepted = not.filter((one) => !isDouble(one)).map((one) => `except ${inner(one)}`);
  return [own, ...required, ...excepted].join(", ");
}

/** "clang-cl before 17 with /EHa", or "any compiler with /EHa, except clang-cl for x86". */
export const describeSelector = (selector: Selector = {}): string => phraseOf(selector, "any compiler");

/** Ends the text with a full stop. It keeps its first letter, which may start a name such as clang-cl. */
export const withFullStop = (text: string): string => (/[.!?]$|\n/.test(text) ? text : `${text}.`);

/** Why a cell is skipped, or an expected one does not apply, as a sentence. */
export function skipReason(cell: Pick<Cell, "reason" | "rule" | "untested">, stored: StoredCase, variant: Variant) {
  const reason = withFullStop(cell.reason ?? "no reason was given");
  if (isUntested({ ...cell, case: stored.id, variant: variant.id, verdict: "skipped" }, stored, variant))
    return `Not tested: ${reason}`;
  if (cell.rule === undefined && stored.only && !matches(stored.only, variant))
    return `The case is only for ${describeSelector(stored.only)}.`;
  const label = skipLabel(stored, cell.rule);
  return `${label.charAt(0).toUpperCase()}${label.slice(1)}: ${reason}`;
}

/** What each kind of evidence is. */
export const EVIDENCE_MEANINGS: Record<string, string> = {
  documented: "The maker of the compiler or of the system documents it.",
  standard: "The C or C++ standard requires it.",
  reported: "Someone reported it in public, for example in a bug report.",
  derived: "It follows from documents or source code that do not state it directly.",
  observed: "It was seen in a run, on the toolchains that the rule names.",
};
