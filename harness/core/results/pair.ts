import { InputError } from "../host/errors.js";
import { SELECTOR_KEYS, type Selector, type SelectorKey } from "../model/selector.js";
import { type Variant, variantName } from "../model/variant.js";
import { compareVersions, shortVersion } from "../model/version.js";
import { groupBy, unique } from "../util/collections.js";

/** What makes two columns the same column, each with the selector keys that can set it aside. */
const IDENTITY = [
  { keys: ["compiler", "variant"], of: (variant: Variant) => variant.compiler },
  { keys: ["arch", "variant"], of: (variant: Variant) => variant.arch },
  { keys: ["flags", "eh", "variant"], of: (variant: Variant) => variant.flags },
  { keys: ["opt", "variant"], of: (variant: Variant) => variant.opt },
] as const;

function termsOn(key: SelectorKey, selector: Selector = {}): unknown[] {
  const excluded = (selector.not ?? []).map((inner) => termsOn(key, inner)).filter((terms) => terms.length > 0);
  return [...(selector[key]?.toSorted() ?? []), ...excluded];
}

/** The keys on which the two sides were asked to differ. */
export function keysCompared(from?: Selector, to?: Selector): SelectorKey[] {
  return SELECTOR_KEYS.filter((key) => JSON.stringify(termsOn(key, from)) !== JSON.stringify(termsOn(key, to)));
}

type Narrowing = (candidates: readonly Variant[], wanted: Variant) => readonly Variant[];

const closest =
  (distance: (candidate: Variant, wanted: Variant) => number): Narrowing =>
  (candidates, wanted) => {
    const least = Math.min(...candidates.map((candidate) => distance(candidate, wanted)));
    return candidates.filter((candidate) => distance(candidate, wanted) === least);
  };

const same = (of: (variant: Variant) => unknown) => closest((a, b) => Number(of(a) !== of(b)));

const flagsApart = (a: Variant, b: Variant) =>
  unique([...a.flags, ...b.flags]).filter((flag) => a.flags.includes(flag) !== b.flags.includes(flag)).length;

const newest: Narrowing = (candidates) =>
  candidates.filter((one) =>
    candidates.every((other) => other.compiler !== one.compiler || compareVersions(one.version, other.version) >= 0),
  );

const PREFERENCES: readonly Narrowing[] = [
  ...(["id", "compiler", "arch", "opt"] as const).map((key) => same((variant) => variant[key])),
  closest(flagsApart),
  same(({ compiler, version }) => `${compiler} ${version}`),
  // Side-by-side toolsets each get patches: 19.44.2 follows 19.44.1, although 19.51 is newer.
  same((variant) => `${variant.compiler} ${shortVersion(variant)}`),
  newest,
  ...(["label", "crt", "runtime", "platform", "host", "toolset", "sdk"] as const).map((key) =>
    same((variant) => variant[key]),
  ),
];

export type SpellOption = (option: string) => string;

function ambiguity(wanted: Variant, candidates: readonly Variant[], spell: SpellOption): InputError {
  const telling = (["compiler", "arch", "opt", "eh", "platform", "crt", "label"] as const).find(
    (key) =>
      candidates.every((variant) => variant[key]) && unique(candidates.map((variant) => variant[key])).length > 1,
  );
  const choices = candidates.map((variant) =>
    telling
      ? `${spell("from")} ${telling}=${variant[telling]}`
      : `${spell("from")} variant=${variant.id} ${spell("to")} variant=${wanted.id}`,
  );
  const full = (variant: Variant) => `${variantName(variant)} (${variant.crt}, ${variant.host})`;
  return new InputError({
    problem: `${full(wanted)} could be compared with any of:\n${candidates.map((each) => `  ${full(each)}`).join("\n")}`,
    fix: `Settle it with one of:\n${unique(choices)
      .map((choice) => `    ${choice}`)
      .join("\n")}`,
  });
}

export interface Pair {
  from?: Variant;
  to?: Variant;
}

/**
 * Gives each new variant the old one that it follows. A variant with no counterpart is a pair of one.
 * `ofOneCase` is for the variants that a case lists itself. No option chooses among their flags, so a tie leaves them unpaired.
 */
export function pairVariants(
  old: readonly Variant[],
  next: readonly Variant[],
  compared: readonly SelectorKey[],
  spell: SpellOption,
  ofOneCase = false,
): Pair[] {
  const fixed = IDENTITY.filter(({ keys }) => !keys.some((key) => compared.includes(key)));
  const identity = (variant: Variant) => JSON.stringify(fixed.map(({ of }) => of(variant)));
  const alike = groupBy(old, identity);
  const pairs = next.map((to): Pair => {
    const candidates = PREFERENCES.reduce<readonly Variant[]>(
      (left, narrow) => narrow(left, to),
      alike.get(identity(to)) ?? [],
    );
    if (ofOneCase && unique(candidates.map(({ flags }) => flags.join(" "))).length > 1) return { to };
    if (candidates.length > 1) throw ambiguity(to, candidates, spell);
    return { from: candidates[0], to };
  });
  const taken = new Set(pairs.map(({ from }) => from));
  return [...pairs, ...old.filter((from) => !taken.has(from)).map((from) => ({ from }))];
}

/** For sides in which no column has a counterpart: the options that would pair some. */
export function howToPair(old: readonly Variant[], next: readonly Variant[], spell: SpellOption): string | undefined {
  const apart = (from: Variant, to: Variant) =>
    IDENTITY.filter(({ of }) => String(of(from)) !== String(of(to))).map(({ keys: [key] }) =>
      key !== "flags" ? key : from.eh === to.eh ? "variant" : "eh",
    );
  const choices = old.flatMap((from) => next.map((to) => ({ from, to, keys: apart(from, to) })));
  const [best] = choices.sort((a, b) => a.keys.length - b.keys.length);
  if (!best || best.keys.length === 0) return undefined;
  const keys = best.keys.includes("variant") ? (["variant"] as const) : best.keys;
  const terms = (side: "from" | "to") =>
    keys.map((key) => `${spell(side)} ${key}=${best[side][key === "variant" ? "id" : key]}`);
  return [...terms("from"), ...terms("to")].join(" ");
}
