import { matches, type Selector } from "../model/selector.js";
import type { Variant } from "../model/variant.js";
import { compareVersions, shortVersion } from "../model/version.js";
import { groupBy, lastOfEach, remembering, unique } from "../util/collections.js";
import { compareText } from "../util/text.js";
import {
  type CellPair,
  CHANGE_KINDS,
  type ChangeSide,
  type Diff,
  kindOf,
  type ReleaseChange,
  seenKey,
  type Uncompared,
} from "./diff.js";
import { mainVariants } from "./diff-sides.js";
import type { Results } from "./format.js";

/** All that must stay the same for the version alone to explain a difference. A toolset and its runtime go with the version. */
const configurationOf = ({ compiler, arch, flags, opt, platform, crt, label }: Variant) =>
  JSON.stringify([compiler, arch, flags, opt, platform, crt, label]);

const isChange = ({ before, after }: CellPair) => seenKey(before.cell) !== seenKey(after.cell);
const isFirm = ({ cell }: ChangeSide) => cell.observed !== undefined && cell.verdict !== "flaky";
const isFaulty = ({ cell }: ChangeSide) => cell.verdict === "error" || cell.verdict === "flaky";

/** Every cell but those of the oldest version is in one of these lists. */
interface Steps {
  compared: CellPair[];
  notCompared: Uncompared[];
}

/** One case on one configuration. A firm cell meets the last firm one, so that a version with no answer hides no change. */
function walk(sides: readonly [ChangeSide, ...ChangeSide[]], versions: readonly Variant[], steps: Steps): void {
  const id = sides[0].case.id;
  const firm: ChangeSide[] = [];
  let previous: ChangeSide | undefined;
  for (const [index, variant] of versions.entries()) {
    const runs = sides.filter((side) => side.variant.version === variant.version);
    const answers = runs.filter(isFirm);
    const after = answers[0] ?? runs.find(isFaulty) ?? runs[0];
    const leaveOut = (why: Omit<Uncompared, "case">) => {
      if (index > 0 || versions.length === 1) steps.notCompared.push({ case: id, after, ...why });
    };
    if (!after) leaveOut({ cause: "missing", missingOn: variant });
    else if (answers.some((other) => other !== after && isChange({ case: id, before: other, after }))) {
      leaveOut({ cause: "runsDisagree" });
    } else {
      const last = isFirm(after) ? firm.findLast((side) => side.case.hash === after.case.hash) : undefined;
      const before = last ?? previous;
      const isSkipped = after.cell.verdict === "skipped";
      if (!before) leaveOut({ cause: "noEarlier" });
      else if (isSkipped || (before.cell.verdict === "error" && after.cell.verdict === "error")) leaveOut({ before });
      else if (last || isFaulty(after) || isFaulty(before)) steps.compared.push({ case: id, before, after });
      else leaveOut({ before, cause: isFirm(before) ? "edited" : undefined });
      if (isFirm(after)) firm.push(after);
      previous = after;
    }
  }
}

/** For each configuration, a variant of each version, oldest first. */
function seriesOf(variants: readonly Variant[]): Map<string, Variant[]> {
  const inOrder = (like: readonly Variant[]) =>
    lastOfEach(like, ({ version }) => version).sort((a, b) => compareVersions(a.version, b.version));
  return new Map([...groupBy(variants, configurationOf)].map(([key, like]) => [key, inOrder(like)]));
}

function stepsOf(runs: readonly Results[], keep: (variant: Variant) => boolean): Steps {
  const sides = runs.flatMap(({ cases, variants, cells }) => {
    const [caseOf, variantOf] = [groupBy(cases, ({ id }) => id), groupBy(variants.filter(keep), ({ id }) => id)];
    return cells.flatMap((cell): ChangeSide | [] => {
      const [stored, variant] = [caseOf.get(cell.case)?.[0], variantOf.get(cell.variant)?.[0]];
      return stored && variant ? { case: stored, variant, cell } : [];
    });
  });
  const series = seriesOf(runs.flatMap(({ variants }) => variants.filter(keep)));
  const configuration = remembering(configurationOf);
  const steps: Steps = { compared: [], notCompared: [] };
  for (const row of groupBy(sides, (side) => side.case.id).values()) {
    for (const [key, like] of groupBy(row, ({ variant }) => configuration(variant)))
      walk(like, series.get(key) ?? [], steps);
  }
  return steps;
}

/** An error or a flaky cell is no release's doing. */
const firmSteps = ({ compared }: Steps) => compared.filter(({ before, after }) => isFirm(before) && isFirm(after));

function changesIn(steps: readonly CellPair[]): ReleaseChange[] {
  const ran = unique(steps.filter(({ after }) => !after.case.ownVariants).map(({ after }) => after.variant));
  const inOneRelease = groupBy(
    steps,
    ({ case: id, after }) => `${after.variant.compiler} ${after.variant.version} ${id}`,
  );
  const changes = [...inOneRelease.values()].flatMap((compared) => {
    const alike = groupBy(compared.filter(isChange), ({ before, after }) =>
      JSON.stringify(
        [before, after].map(({ variant, cell }) => [variant.version, seenKey(cell), cell.verdict, cell.reason]),
      ),
    );
    return [...alike.values()].map((cells): ReleaseChange => {
      const [{ before, after }] = cells;
      const { compiler, version } = after.variant;
      const peers = ran.filter((variant) => variant.compiler === compiler && variant.version === version);
      return {
        case: after.case.id,
        change: kindOf(before.cell, after.cell),
        compiler,
        release: shortVersion(after.variant, [before.variant.version]),
        previous: shortVersion(before.variant, [after.variant.version]),
        cells,
        among: unique([...peers, ...compared.map((step) => step.after.variant)]),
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
  return changesIn(firmSteps(stepsOf(runs, () => true)));
}

const variantsIn = (steps: readonly CellPair[]) =>
  unique(steps.flatMap(({ before, after }) => [before.variant, after.variant]));

function hasThreeVersions(all: readonly Variant[]): boolean {
  const byCompiler = groupBy(all, ({ compiler }) => compiler);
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
  const steps = firmSteps(stepsOf(unique(runs), isOnTheWay));
  return hasThreeVersions(variantsIn(steps)) ? changesIn(steps) : undefined;
}

/** Compares each version with the one before it. Undefined unless some compiler has more than two versions. */
export function diffReleases(runs: readonly Results[], only?: Selector): Diff | undefined {
  const keep = (variant: Variant) => matches(only, variant);
  const variants = runs.flatMap((run) => run.variants.filter(keep));
  if (!hasThreeVersions([...seriesOf(variants).values()].filter(({ length }) => length > 1).flat())) return undefined;
  const { compared: steps, notCompared } = stepsOf(runs, keep);
  const inMain = new Set(runs.flatMap((run) => mainVariants(run).map(({ id }) => id)));
  const main = lastOfEach(variants, ({ id }) => id).filter(({ id }) => inMain.has(id));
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
    notCompared,
    unchanged: same.length + notCompared.length,
    pairs: [...pairs.values()].map(([{ before, after }]) => ({ from: before.variant, to: after.variant })),
    columns: { before: main, after: main },
    edited: [...hashes].filter(([, all]) => all.some(({ hash }) => hash !== all[0].hash)).map(([id]) => id),
    complete: { before: true, after: runs.every((run) => run.complete) },
    inOtherShards: 0,
    cellsInOtherShards: 0,
    releases,
    stepwise: true,
  };
}
