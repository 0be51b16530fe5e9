import { isWinesCrt } from "../model/axes.js";
import { familyFacts } from "../model/families.js";
import { didRun, type Observation, sameBehaviour } from "../model/observation.js";
import type { Variant } from "../model/variant.js";
import { compareVersions } from "../model/version.js";
import { unique } from "../util/collections.js";
import type { Cell, Results } from "./format.js";

export interface ObservedCell {
  cell: Cell;
  variant: Variant;
  observed: Observation;
}

/** Optimisation should never change what a program does, so a pair that differs only in that is the most telling. */
const AXIS_WEIGHTS = {
  opt: 1,
  version: 2,
  flags: 4,
  runtime: 8,
  label: 8,
  arch: 16,
  compiler: 32,
  platform: 64,
} as const;
export type Axis = keyof typeof AXIS_WEIGHTS;

export const differingAxes = (a: Variant, b: Variant): Axis[] =>
  (Object.keys(AXIS_WEIGHTS) as Axis[]).filter((axis) => String(a[axis]) !== String(b[axis]));

export function observedCells({ cells, variants }: Results, caseId: string): ObservedCell[] {
  return cells.flatMap((cell) => {
    const variant = cell.case === caseId ? variants.find(({ id }) => id === cell.variant) : undefined;
    return variant && cell.observed ? { cell, variant, observed: cell.observed } : [];
  });
}

function least<T>(items: readonly T[], rankOf: (item: T) => number[]): T | undefined {
  const compare = (a: number[], b: number[]) => a.map((rank, index) => rank - (b[index] ?? 0)).find(Boolean) ?? 0;
  return items.map((item) => ({ item, rank: rankOf(item) })).sort((a, b) => compare(a.rank, b.rank))[0]?.item;
}

/**
 * The two closest cells that behave differently, or one cell if all behave alike. A cell that fails its case comes before
 * closeness, and so do programs that ran. Of equals, the newest compiler for Windows is taken.
 */
export function closestDiffering(cells: readonly ObservedCell[]): ObservedCell[] {
  const versions = unique(cells.map(({ variant }) => variant.version)).sort((a, b) => compareVersions(b, a));
  const age = ({ variant }: ObservedCell) => versions.indexOf(variant.version);
  const rankOf = (some: readonly ObservedCell[], distance: number) => [
    some.some(({ cell }) => cell.verdict === "fail") ? 0 : 1,
    some.filter(({ observed }) => !didRun(observed)).length,
    some.filter(({ variant }) => familyFacts(variant.compiler)?.control).length,
    distance,
    some.some(({ cell }) => cell.verdict === "known") ? 0 : 1,
    some.filter(({ variant }) => isWinesCrt(variant.crt)).length,
    some.reduce((sum, one) => sum + age(one), 0),
  ];
  const pairs = cells.flatMap((a, index) =>
    cells.slice(index + 1).flatMap((b) => (sameBehaviour(a.observed, b.observed) ? [] : [[a, b] as const])),
  );
  const pair = least(pairs, ([a, b]) => {
    const apart = differingAxes(a.variant, b.variant).reduce((sum, axis) => sum + AXIS_WEIGHTS[axis], 0);
    return rankOf([a, b], apart + Math.abs(age(a) - age(b)) / versions.length);
  });
  return pair ? [...pair] : [least(cells, (one) => rankOf([one], 0)) ?? []].flat();
}
