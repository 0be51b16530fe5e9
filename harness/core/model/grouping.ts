import { groupBy, unique } from "../util/collections.js";
import { listWords } from "../util/text.js";
import type { Variant } from "./variant.js";
import { shortVersion } from "./version.js";

export interface Axis<Key extends string = string> {
  key: Key;
  of: (variant: Variant) => string;
}

/** For each axis that it names, the values that are allowed. */
export type Box<Key extends string = string> = Map<Key, string[]>;

function* combinations<T>(items: readonly T[], size: number): Generator<T[]> {
  if (size === 0) return yield [];
  for (const [i, item] of items.entries()) {
    for (const rest of combinations(items.slice(i + 1), size - 1)) yield [item, ...rest];
  }
}

function fewestSeparating<Key extends string>(
  inside: readonly Variant[],
  outside: readonly Variant[],
  axes: readonly Axis<Key>[],
) {
  const varying = axes.filter((axis) => unique([...inside, ...outside].map(axis.of)).length > 1);
  for (let size = 0; size <= varying.length; size++) {
    for (const chosen of combinations(varying, size)) {
      const point = (variant: Variant) => JSON.stringify(chosen.map((axis) => axis.of(variant)));
      const taken = new Set(inside.map(point));
      if (!outside.some((variant) => taken.has(point(variant)))) return chosen;
    }
  }
  return undefined;
}

/**
 * A few boxes that together hold every variant of `inside` and none of `outside`, on the fewest axes.
 * Earlier axes are preferred. Undefined if the axes cannot tell the two apart.
 */
export function cover<Key extends string>(
  inside: readonly Variant[],
  outside: readonly Variant[],
  axes: readonly Axis<Key>[],
): Box<Key>[] | undefined {
  const chosen = fewestSeparating(inside, outside, axes);
  if (!chosen) return undefined;
  const holds = (box: Box<Key>, variant: Variant) =>
    chosen.every(({ key, of }) => box.get(key)?.includes(of(variant)) ?? true);
  const clean = (box: Box<Key>) => !outside.some((variant) => holds(box, variant));

  const grow = (seed: Variant, uncovered: readonly Variant[]) => {
    let box: Box<Key> = new Map(chosen.map(({ key, of }) => [key, [of(seed)]]));
    for (const { key } of chosen.toReversed()) {
      const without = new Map([...box].filter(([other]) => other !== key));
      if (clean(without)) box = without;
    }
    for (const { key, of } of chosen.toReversed().filter(({ key }) => box.has(key))) {
      for (const variant of uncovered) {
        const wider = new Map(box).set(key, unique([...(box.get(key) ?? []), of(variant)]));
        if (holds(wider, variant) && clean(wider)) box = wider;
      }
    }
    return box;
  };

  const boxes: Box<Key>[] = [];
  for (let uncovered = inside; uncovered[0]; ) {
    const box = grow(uncovered[0], uncovered);
    boxes.push(box);
    uncovered = uncovered.filter((variant) => !holds(box, variant));
  }
  return boxes;
}

const PLACES = ["crt", "platform", "host", "runtime", "toolset", "sdk", "label"] as const;

function proseAxes(all: readonly Variant[]): Axis[] {
  const versions = (compiler: string) =>
    all.filter((variant) => variant.compiler === compiler).map(({ version }) => version);
  const releases = new Map(all.map((v) => [v.id, `${v.compiler} ${shortVersion(v, versions(v.compiler))}`]));
  return [
    { key: "compiler", of: (variant) => variant.compiler },
    { key: "flags", of: (variant) => variant.flags.join(" ") || "no flags" },
    { key: "version", of: (variant) => releases.get(variant.id) ?? "" },
    { key: "opt", of: (variant) => variant.opt },
    { key: "arch", of: (variant) => variant.arch },
    ...PLACES.map((key) => ({ key, of: (variant: Variant) => variant[key] ?? "none" })),
  ];
}

function releaseWords(releases: readonly string[]): string {
  const byCompiler = groupBy(
    releases.map((release) => release.split(" ")),
    ([compiler]) => compiler,
  );
  return [...byCompiler]
    .map(([compiler, rows]) => `${compiler} ${listWords(rows.map(([, version = ""]) => version))}`)
    .join(", ");
}

function boxWords(box: Box, anyCompiler: string): string {
  const phrase = (key: string, lead: string, conjunction = "or") => {
    const values = box.get(key);
    return values ? [`${lead} ${listWords(values, conjunction)}`] : [];
  };
  const releases = box.get("version");
  const who = releases ? releaseWords(releases) : listWords(box.get("compiler") ?? []);
  return [
    who || anyCompiler,
    ...phrase("flags", "with"),
    ...phrase("opt", "at"),
    ...phrase("arch", "for"),
    ...PLACES.flatMap((key) => phrase(key, ["crt", "platform", "host"].includes(key) ? "on" : `with ${key}`)),
  ].join(" ");
}

/**
 * Names `some` of `all` by the fewest axes that set them apart, a phrase for each box: "clang-cl 19 and 22 with /EHa".
 * `anyCompiler` starts a phrase that needs to name no compiler.
 */
export function describeVariants(some: readonly Variant[], all: readonly Variant[], anyCompiler = "all"): string[] {
  const ids = new Set(some.map(({ id }) => id));
  const boxes = cover(
    some,
    all.filter(({ id }) => !ids.has(id)),
    proseAxes(all),
  );
  return boxes ? boxes.map((box) => boxWords(box, anyCompiler)) : [...ids];
}
