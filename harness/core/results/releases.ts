import { matches, type Selector } from "../model/selector.js";
import type { Variant } from "../model/variant.js";
import { compareVersions, shortVersion } from "../model/version.js";
import { groupBy, unique } from "../util/collections.js";
import { compareText } from "../util/text.js";
import {
  type CellPair,
  CHANGE_KINDS,
  type ChangeSide,
  type Diff,
  kindOf,
  type ReleaseChange,
  seenKey,
} from "./diff.js";
import type { Results } from "./format.js";

/** All that must stay the same for the version alone to explain a difference. A toolset and its runtime go with the version. */
const configurationOf = ({ compiler, arch, flags, opt, platform, crt, label }: Variant) =>
  JSON.stringify([compiler, arch, flags, opt, platform, crt, label]);

const isChange = ({ before, after }: CellPair) => seenKey(before.cell) !== seenKey(after.cell);

/** Each observed cell beside that of the version before it. A version with no single observation is passed over. */
function stepsOf(runs: readonly Results[], keep: (variant: Variant) => boolean): CellPair[] {
  const sides = runs.flatMap(({ cases, variants, cells }) => {
    const [caseOf, variantOf] = [groupBy(cases, ({ id }) => id), groupBy(variants.filter(keep), ({ id }) => id)];
    return cells.flatMap((cell): ChangeSide[] => {
      const [stored, variant] = [caseOf.get(cell.case)?.[0], variantOf.get(cell.variant)?.[0]];
      return stored && variant && cell.observed && cell.verdict !== "flaky" ? [{ case: stored, variant, cell }] : [];
    });
  });
  const series = groupBy(sides, (side) =>
    JSON.stringify([side.case.id, side.case.hash, configurationOf(side.variant)]),
  );
  return [...series.values()].flatMap((unordered) => {
    const ordered = [...groupBy(unordered, ({ variant }) => variant.version).values()]
      .filter((same) => same.every(({ cell }) => seenKey(cell) === seenKey(same[0].cell)))
      .map(([side]) => side)
      .sort((a, b) => compareVersions(a.variant.version, b.variant.version));
    return ordered.flatMap((after, index) => {
      const before = ordered[index - 1];
      return before ? [{ case: after.case.id, before, after }] : [];
    });
  });
}

function changesIn(steps: readonly CellPair[]): ReleaseChange[] {
  const inOneRelease = groupBy(steps, ({ case: id, after }) =>
    JSON.stringify([id, after.variant.compiler, after.variant.version]),
  );
  const changes = [...inOneRelease.values()].flatMap((compared) => {
    const alike = groupBy(compared.filter(isChange), ({ before, after }) =>
      JSON.stringify([before, after].map(({ variant, cell }) => [variant.version, seenKey(cell), cell.verdict])),
    );
    return [...alike.values()].map((cells): ReleaseChange => {
      const [{ before, after }] = cells;
      return {
        case: after.case.id,
        change: kindOf(before.cell, after.cell),
        compiler: after.variant.compiler,
        release: shortVersion(after.variant, [before.variant.version]),
        previous: shortVersion(before.variant, [after.variant.version]),
        cells,
        among: compared.map((step) => step.after.variant),
      };
    });
  });
  return changes.sort(
    (a, b) =>
      compareText(a.compiler, b.compiler) ||
      compareVersions(a.cells[0].after.variant.version, b.cells[0].after.variant.version) ||
      CHANGE_KINDS.indexOf(a.change) - CHANGE_KINDS.indexOf(b.change) ||
      compareText(a.case, b.case),
  );
}

/** Says in which release each behaviour changed, oldest first. */
export function changesByRelease(...runs: readonly Results[]): ReleaseChange[] {
  return changesIn(stepsOf(runs, () => true));
}

const variantsIn = (steps: readonly CellPair[]) =>
  unique(steps.flatMap(({ before, after }) => [before.variant, after.variant]));

function hasThreeVersions(steps: readonly CellPair[]): boolean {
  const byCompiler = groupBy(variantsIn(steps), ({ compiler }) => compiler);
  return [...byCompiler.values()].some((variants) => unique(variants.map(({ version }) => version)).length > 2);
}

/** For an upgrade over several versions that the runs hold: in which of them each behaviour changed. */
export function releasesWithin({ pairs }: Diff, runs: readonly Results[]): ReleaseChange[] | undefined {
  const upgrades = pairs.flatMap(({ from, to }) =>
    from && to && compareVersions(from.version, to.version) < 0 && configurationOf(from) === configurationOf(to)
      ? [{ from, to }]
      : [],
  );
  const versions = unique(runs.flatMap(({ variants }) => variants.map(({ version }) => version)));
  if (upgrades.length === 0 || versions.length < 3) return undefined;
  const byConfiguration = groupBy(upgrades, ({ to }) => configurationOf(to));
  const isOnTheWay = (variant: Variant) =>
    byConfiguration
      .get(configurationOf(variant))
      ?.some(
        ({ from, to }) =>
          compareVersions(from.version, variant.version) <= 0 && compareVersions(variant.version, to.version) <= 0,
      ) ?? false;
  const steps = stepsOf(unique(runs), isOnTheWay);
  return hasThreeVersions(steps) ? changesIn(steps) : undefined;
}

/** Compares each version with the one before it. Undefined unless some compiler has more than two versions. */
export function diffReleases(runs: readonly Results[], only?: Selector): Diff | undefined {
  const steps = stepsOf(runs, (variant) => matches(only, variant));
  if (!hasThreeVersions(steps)) return undefined;
  const same = steps.filter((step) => !isChange(step));
  const releases = changesIn(steps);
  const pairs = groupBy(steps, ({ before, after }) => `${before.variant.id} ${after.variant.id}`);
  const hashes = groupBy(
    runs.flatMap(({ cases }) => cases),
    ({ id }) => id,
  );
  return {
    changes: releases.flatMap(({ change, cells }) => cells.map((pair) => ({ ...pair, change }))),
    same,
    notCompared: [],
    unchanged: same.length,
    pairs: [...pairs.values()].map(([{ before, after }]) => ({ from: before.variant, to: after.variant })),
    columns: {
      before: unique(steps.map(({ before }) => before.variant)),
      after: unique(steps.map(({ after }) => after.variant)),
    },
    edited: [...hashes].filter(([, all]) => all.some(({ hash }) => hash !== all[0].hash)).map(([id]) => id),
    complete: { before: true, after: runs.every((run) => run.complete) },
    inOtherShards: 0,
    releases,
    stepwise: true,
  };
}
