import { unique } from "../util/collections.js";
import type { Variant } from "./variant.js";

export interface Axis<Key extends string = string, V = Variant> {
  key: Key;
  of: (variant: V) => string;
}

/** For each axis that it names, the values that are allowed. */
export type Box<Key extends string = string> = Map<Key, string[]>;

function* combinations<T>(items: readonly T[], size: number): Generator<T[]> {
  if (size === 0) return yield [];
  for (const [i, item] of items.entries()) {
    for (const rest of combinations(items.slice(i + 1), size - 1)) yield [item, ...rest];
  }
}

function fewestSeparating<Key extends string, V>(
  inside: readonly V[],
  outside: readonly V[],
  axes: readonly Axis<Key, V>[],
) {
  const varying = axes.filter((axis) => unique([...inside, ...outside].map(axis.of)).length > 1);
  for (let size = 0; size <= varying.length; size++) {
    for (const chosen of combinations(varying, size)) {
      const point = (variant: V) => JSON.stringify(chosen.map((axis) => axis.of(variant)));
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
export function cover<Key extends string, V>(
  inside: readonly V[],
  outside: readonly V[],
  axes: readonly Axis<Key, V>[],
): Box<Key>[] | undefined {
  const chosen = fewestSeparating(inside, outside, axes);
  if (!chosen) return undefined;
  const holds = (box: Box<Key>, variant: V) =>
    chosen.every(({ key, of }) => box.get(key)?.includes(of(variant)) ?? true);
  const clean = (box: Box<Key>) => !outside.some((variant) => holds(box, variant));

  const grow = (seed: V, uncovered: readonly V[]) => {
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
