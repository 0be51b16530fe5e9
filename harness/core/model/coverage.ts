import { unique } from "../util/collections.js";
import { ARCHES, CRTS, EH_MODELS, OPTS, PLATFORMS, STDLIBS } from "./axes.js";
import { COMPILERS } from "./families.js";
import { matches, type Selector, type SelectorKey } from "./selector.js";
import type { Variant } from "./variant.js";
import { versionsAround } from "./version.js";

const MAX_FLAGS = 10;
const MAX_TRIALS = 200_000;

const BLANK: Variant = {
  ...{ id: "", compiler: "", version: "0", arch: "", flags: [], eh: "" },
  ...{ opt: "", platform: "", crt: "", host: "" },
};

const AXES = { arch: ARCHES, opt: OPTS, eh: EH_MODELS, platform: PLATFORMS, crt: CRTS, stdlib: STDLIBS };

function mentioned(selectors: readonly Selector[], key: SelectorKey): string[] {
  return unique(selectors.flatMap((selector) => [...(selector[key] ?? []), ...mentioned(selector.not ?? [], key)]));
}

function subsets([first, ...rest]: readonly string[]): string[][] {
  return first === undefined ? [[]] : subsets(rest).flatMap((set) => [set, [first, ...set]]);
}

/**
 * Whether every variant that `target` matches, on any machine, is matched by one of `others` too.
 * It tries one variant of each kind that the selectors tell apart, and says no where those are too many.
 */
export function isCovered(target: Selector, others: readonly Selector[]): boolean {
  const all = [target, ...others];
  const flags = unique(mentioned(all, "flags").flatMap((value) => value.split(/\s+/)));
  if (flags.length > MAX_FLAGS) return false;

  const kindsOf = (key: SelectorKey, possible: readonly string[]) => {
    const named = mentioned(all, key);
    return target[key] ?? [...named, ...possible.filter((value) => !named.includes(value)).slice(0, 1)];
  };
  const choices: Partial<Variant>[][] = [
    // Every family is tried, since `driver` tells them apart without naming them.
    (target.compiler ?? COMPILERS).map((compiler) => ({ compiler })),
    ...Object.entries(AXES).map(([key, values]) => kindsOf(key as SelectorKey, values).map((one) => ({ [key]: one }))),
    kindsOf("label", [""]).map((label) => ({ label })),
    kindsOf("variant", [""]).map((id) => ({ id })),
    versionsAround(mentioned(all, "version")).map((version) => ({ version })),
    subsets(flags.map((flag) => (/^[/-]/.test(flag) ? flag : `/${flag}`))).map((set) => ({ flags: set })),
  ];

  let trials = 0;
  const holds = (variant: Variant, depth: number): boolean =>
    choices[depth]?.every((choice) => holds({ ...variant, ...choice }, depth + 1)) ??
    (++trials <= MAX_TRIALS && (!matches(target, variant) || others.some((other) => matches(other, variant))));
  return holds(BLANK, 0);
}
