import { isCovered } from "../../core/model/coverage.js";
import { matches, SELECTOR_KEYS, type Selector } from "../../core/model/selector.js";
import type { Variant } from "../../core/model/variant.js";
import { compareVersions } from "../../core/model/version.js";
import { groupBy, unique } from "../../core/util/collections.js";
import { type CellChange, changeKey } from "./cell-change.js";
import type { Sample } from "./samples.js";

// Finds the `when` of the rules that bless writes. The first rule that matches decides, so each rule needs to
// tell its variants only from those that no rule above it has taken.

export interface Draft {
  when: Selector;
  change: CellChange;
  /** The variants that it rests on. */
  seen: Variant[];
}

/** Every rule names these, so that a cell elsewhere stays `new`. */
const ALWAYS_NAMED = ["arch", "platform", "compiler"] as const;

/** Named only where they decide. The earlier ones are preferred. */
const AXES = {
  eh: ({ eh }: Variant) => eh,
  opt: ({ opt }: Variant) => opt,
  crt: ({ crt }: Variant) => crt,
  flags: ({ flags }: Variant) => flags.join(" "),
  label: ({ label }: Variant) => label,
  stdlib: ({ stdlib }: Variant) => stdlib,
};
type Axis = keyof typeof AXES;

interface ChangedSample extends Sample {
  change: CellChange;
  key: string;
}
type Open = ChangedSample | (Sample & { key?: undefined });

const isChanged = (sample: Open): sample is ChangedSample => sample.key !== undefined;
const within = <T extends Sample>(when: Selector, samples: readonly T[]) =>
  samples.filter(({ variant }) => matches(when, variant));

/** Each set of axes that could matter. An axis that only repeats earlier ones, as `flags` mostly repeats `eh`, is left out. */
function axisSets(samples: readonly Sample[]): Axis[][] {
  const kinds = (axes: readonly Axis[]) =>
    new Set(samples.map(({ variant }) => JSON.stringify(axes.map((axis) => AXES[axis](variant))))).size;
  let sets: Axis[][] = [[]];
  for (const axis of Object.keys(AXES) as Axis[]) {
    const all = sets.at(-1) ?? [];
    if (kinds([...all, axis]) > kinds(all)) sets = [...sets, ...sets.map((set) => [...set, axis])];
  }
  return sets;
}

/** The selector for each unbroken range of versions in which `when` holds some of `wanted` and none of `others`. */
function inVersionRanges(when: Selector, wanted: readonly Sample[], others: readonly Sample[]): Selector[] {
  const startsOf = (samples: readonly Sample[]) =>
    unique(within(when, samples).map(({ from }) => from)).sort(compareVersions);
  const blocked = startsOf(others);
  const free = startsOf(wanted).filter((from) => !blocked.includes(from));
  const ranges = groupBy(free, (from) => blocked.find((start) => compareVersions(start, from) > 0));
  return [...ranges].map(([end, [start]]) => {
    const hasStart = blocked.some((other) => compareVersions(other, start) < 0);
    const range = [hasStart && `>=${start}`, end && `<${end}`].filter(Boolean).join(" ");
    return range ? { ...when, version: [range] } : when;
  });
}

/** Adds to each axis the values that bring in more of `wanted` and none of `others`. */
function widened(
  when: Selector,
  axes: readonly Axis[],
  wanted: readonly Sample[],
  others: readonly Sample[],
): Selector {
  let widest = when;
  for (const axis of axes) {
    for (const value of unique(wanted.flatMap(({ variant }) => AXES[axis](variant) || []))) {
      const wider = { ...widest, [axis]: [...(widest[axis] ?? []), value] };
      const gains = within(wider, wanted).length > within(widest, wanted).length;
      if (gains && within(wider, others).length === 0) widest = wider;
    }
  }
  return widest;
}

/** `flags` matches a variant that has more flags too, and nothing says "no label", so those need `not`. */
function excluding(when: Selector, kept: Variant, others: readonly Sample[]): Selector {
  const not = [...(when.not ?? [])];
  for (const { variant } of within(when, others)) {
    const marks: Selector[] = [
      ...variant.flags.map((flag) => ({ flags: [flag] })),
      ...(["label", "stdlib"] as const).flatMap((key) => (variant[key] ? [{ [key]: [variant[key]] }] : [])),
    ];
    const mark = marks.find((one) => !matches(one, kept));
    if (mark && matches({ not }, variant)) not.push(mark);
  }
  return not.length > 0 ? { ...when, not } : when;
}

function selectorsFor(
  base: Selector,
  wanted: readonly ChangedSample[],
  open: readonly Open[],
  useNot: boolean,
): Selector[] {
  const others = open.filter(({ key }) => key !== wanted[0]?.key);
  return axisSets(open).flatMap((all) => {
    const seeds = groupBy(wanted, ({ variant }) => JSON.stringify(all.map((axis) => AXES[axis](variant))));
    return [...seeds.values()].flatMap(([{ variant }]) => {
      const axes = all.filter((axis) => AXES[axis](variant));
      const point = { ...base, ...Object.fromEntries(axes.map((axis) => [axis, [AXES[axis](variant)]])) };
      return inVersionRanges(useNot ? excluding(point, variant, others) : point, wanted, others)
        .filter((when) => within(when, others).length === 0 && within(when, wanted).length > 0)
        .map((when) => widened(when, axes, wanted, others));
    });
  });
}

function lengthOf({ not = [], ...keys }: Selector): number {
  const words = Object.values(keys).flatMap((values) => values.flatMap((value) => value.split(" ")));
  return not.reduce((sum, excluded) => sum + 1 + lengthOf(excluded), words.length);
}

/** A rule that finishes a behaviour if there is one, the shortest first, and else the rule that takes the most. */
function bestSelector(base: Selector, open: readonly Open[], useNot: boolean): Selector | undefined {
  const ranked = [...groupBy(open.filter(isChanged), ({ key }) => key).values()].flatMap((wanted) =>
    selectorsFor(base, wanted, open, useNot).map((when) => {
      const taken = within(when, wanted).length;
      const hasEnd = Number(when.version?.[0]?.includes("<") ?? false);
      return { when, rank: [taken === wanted.length ? -open.length : -taken, lengthOf(when), hasEnd, taken] };
    }),
  );
  const compare = (a: number[], b: number[]) => a.map((value, i) => value - (b[i] ?? 0)).find(Boolean) ?? 0;
  return ranked.sort((a, b) => compare(a.rank, b.rank))[0]?.when;
}

/** A rule that goes above an old one takes variants only from that one, so it repeats that rule's other conditions. */
function baseOf({ compiler, arch, platform }: Variant, old: Selector): Selector {
  const named = { compiler: [compiler], arch: [arch], platform: [platform] };
  const { driver: _driver, version: _version, not: allNot = [], ...rest } = old;
  const not = allNot.filter((excluded) => !isCovered(named, [{ not: [excluded] }]));
  return { ...rest, ...named, ...(not.length > 0 && { not }) };
}

/** For samples of one compiler, arch and platform. */
function draftsOf(samples: readonly [Open, ...Open[]], old: Selector): Draft[] {
  const base = baseOf(samples[0].variant, old);
  const drafts: Draft[] = [];
  let open = within(base, samples);
  for (;;) {
    const when = bestSelector(base, open, false) ?? bestSelector(base, open, true);
    const taken = when ? within(when, open.filter(isChanged)) : [];
    const twin = open.filter(isChanged).find(({ isObserved }) => isObserved);
    if (when && taken[0]) {
      const observed = taken.filter(({ isObserved }) => isObserved);
      const seen = unique((observed.length > 0 ? observed : taken).map(({ change }) => change.variant));
      drafts.push({ when, change: taken[0].change, seen });
      open = open.filter(({ variant }) => !matches(when, variant));
    } else if (twin) {
      // No axis tells it from a variant that behaves otherwise.
      const { change, variant } = twin;
      drafts.push({ when: { ...baseOf(variant, {}), variant: [variant.id] }, change, seen: [variant] });
      open = open.filter((sample) => sample.change !== change);
    } else return drafts;
  }
}

/** Equal for drafts that differ at most in the keys that every rule names. */
function likeness({ when, change }: Draft, ignored: readonly string[] = ALWAYS_NAMED): string {
  // Versions of two compilers are unrelated numbers, and read wrongly as one list.
  const kept = SELECTOR_KEYS.filter((key) => !ignored.includes(key) || (key === "compiler" && when.version));
  return JSON.stringify([changeKey(change), kept.map((key) => when[key]), when.not]);
}

/** Joins the drafts that differ in one key alone, which says no more than they did apart. */
function joined(drafts: readonly Draft[]): (Draft & { parts: Draft[] })[] {
  let all = drafts.map((draft) => ({ ...draft, parts: [draft] }));
  for (const key of ALWAYS_NAMED) {
    all = [...groupBy(all, (draft) => likeness(draft, [key])).values()].map((like) => ({
      change: like[0].change,
      when: { ...like[0].when, [key]: unique(like.flatMap(({ when }) => when[key] ?? [])) },
      seen: like.flatMap(({ seen }) => seen),
      parts: like.flatMap(({ parts }) => parts),
    }));
  }
  return all;
}

/** Makes one list of lists that select no variant in common. Each keeps its order. */
function interleaved(lists: readonly (readonly Draft[])[]): Draft[] {
  const ends = joined(lists.flatMap((list) => list.slice(-1)));
  const further = new Set(lists.flatMap((list) => list.slice(0, -1)).map((draft) => likeness(draft)));
  const last = ends.findLast((draft) => !further.has(likeness(draft))) ?? ends.at(-1);
  if (!last) return [];
  return [...interleaved(lists.map((list) => list.filter((draft) => !last.parts.includes(draft)))), last];
}

/** The rules to put above the one with this index and selector, or at the end if there is no index. */
export function inferSelectors(samples: readonly Sample[], index: number | undefined, old: Selector = {}): Draft[] {
  const reaching = samples
    .filter(({ rule }) => rule === undefined || (index !== undefined && rule >= index))
    .map(
      ({ change, ...rest }): Open =>
        change && change.rule === index ? { ...rest, change, key: changeKey(change) } : rest,
    );
  const places = groupBy(reaching, ({ variant }) => JSON.stringify(ALWAYS_NAMED.map((key) => variant[key])));
  return interleaved([...places.values()].filter((own) => own.some(isChanged)).map((own) => draftsOf(own, old)));
}
