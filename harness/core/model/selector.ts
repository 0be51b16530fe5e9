import * as z from "zod";
import { unique } from "../util/collections.js";
import { CRTS, DRIVERS, EH_MODELS, PLATFORMS, STDLIBS } from "./axes.js";
import { ehLetters, writtenEhLetters } from "./eh-letters.js";
import { familyFacts } from "./families.js";
import { arch, choice, compiler, mapping, nonEmpty, oneOrMany, opt, parsed } from "./fields.js";
import type { Variant } from "./variant.js";
import { inVersionRange, isVersionRange } from "./version.js";

export const versionRange = parsed(
  (text) => (isVersionRange(text) ? text : undefined),
  (text) => `${JSON.stringify(text)} is not a version or a range\nWrite 19, 19.1 or ">=17 <20".`,
);

export const selectorValues = {
  compiler,
  driver: choice("driver", DRIVERS),
  version: versionRange,
  arch,
  opt,
  eh: choice("eh model", EH_MODELS),
  flags: nonEmpty,
  platform: choice("platform", PLATFORMS),
  crt: choice("crt", CRTS),
  stdlib: choice("C++ library", STDLIBS),
  label: nonEmpty,
  variant: nonEmpty,
};
export type SelectorKey = keyof typeof selectorValues;
export const SELECTOR_KEYS = Object.keys(selectorValues) as SelectorKey[];

/** Keys are ANDed and each key's values ORed. A variant that matches anything under `not` is left out. */
export type Selector = { [Key in SelectorKey]?: string[] } & { not?: Selector[] };

export const selectorSchema: z.ZodType<Selector> = z.lazy(() =>
  mapping({
    ...Object.fromEntries(SELECTOR_KEYS.map((key) => [key, oneOrMany(selectorValues[key]).optional()])),
    not: oneOrMany(selectorSchema).optional(),
  }),
);

const bare = (flag: string) => flag.replace(/^[/-]/, "");

function hasFlag(flags: readonly string[], wanted: string): boolean {
  const letters = ehLetters(`/${bare(wanted)}`);
  if (!letters?.length) return flags.some((flag) => bare(flag) === bare(wanted));
  const written = writtenEhLetters(flags);
  return letters.every(({ letter, on }) => written.get(letter) === on);
}

function hasValue(variant: Variant, key: SelectorKey, value: string): boolean {
  switch (key) {
    case "driver":
      return familyFacts(variant.compiler)?.driver === value;
    case "version":
      return inVersionRange(value, variant);
    case "flags":
      return hasFlag(variant.flags, value) || value.split(/\s+/).every((flag) => hasFlag(variant.flags, flag));
    case "variant":
      return variant.id === value;
    default:
      return variant[key] === value;
  }
}

export function matches(selector: Selector | undefined, variant: Variant): boolean {
  if (!selector) return true;
  return (
    SELECTOR_KEYS.every((key) => selector[key]?.some((value) => hasValue(variant, key, value)) ?? true) &&
    !selector.not?.some((excluded) => matches(excluded, variant))
  );
}

/** Whether the selector's `compiler` and `driver` leave room for this family. */
export function admitsCompiler({ compiler, driver }: Selector, name: string): boolean {
  return (compiler?.includes(name) ?? true) && (driver?.includes(familyFacts(name)?.driver ?? "") ?? true);
}

/** Whether a version stands anywhere in the selector without a compiler beside or above it. */
export function hasBareVersion(selector: Selector): boolean {
  return !selector.compiler && (selector.version !== undefined || (selector.not ?? []).some(hasBareVersion));
}

/** The families that a version without a compiler would match at once. More than one is a mistake: their numbers are unrelated. */
export function familiesOfBareVersion(selector: Selector, variants: readonly Variant[]): string[] {
  if (selector.compiler) return [];
  const { not = [], ...own } = selector;
  const candidates = variants.filter((variant) => matches(own, variant));
  const hit = own.version
    ? candidates.filter((variant) => matches(selector, variant))
    : not.filter(hasBareVersion).flatMap((excluded) => candidates.filter((variant) => matches(excluded, variant)));
  return unique(hit.map((variant) => variant.compiler));
}

/** "compiler=msvc eh=s,sc not(opt=O2)". */
export function formatSelector(selector: Selector): string {
  return [
    ...SELECTOR_KEYS.flatMap((key) => (selector[key] ? [`${key}=${selector[key].join(",")}`] : [])),
    ...(selector.not ?? []).map((excluded) => `not(${formatSelector(excluded)})`),
  ].join(" ");
}
