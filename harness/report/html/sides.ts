import type { ChangeSide, Diff } from "../../core/results/diff.js";
import { cellKey, type Results } from "../../core/results/format.js";
import { lastOfEach } from "../../core/util/collections.js";
import { gridOf } from "../grid.js";
import { linksOf } from "../links.js";
import { statusOf } from "../status.js";
import { type Shown, variantKey } from "./shown.js";

type OnSide = ChangeSide & { side?: string };

/** The rows of both sides together, so that one label never stands for a different behaviour on each side. */
function jointRows(cells: readonly OnSide[], newer: Results) {
  const measured = cells.filter(({ expected }) => !expected);
  const { rows, apart } = gridOf({
    ...newer,
    cases: lastOfEach(
      measured.map((one) => one.case),
      ({ id }) => id,
    ),
    variants: lastOfEach(measured, variantKey).map((one) => ({ ...one.variant, id: variantKey(one) })),
    cells: measured.map((one) => ({ ...one.cell, variant: variantKey(one) })),
  });
  return new Map([...rows, ...apart].map((row) => [row.case.id, row]));
}

/** Every cell of a comparison, those of the old side first. */
export function shownSides(diff: Diff, older: Results, newer: Results): Shown[] {
  const pairs = [...diff.changes, ...diff.same, ...diff.notCompared];
  const cellsOf = (keys: readonly ("before" | "after")[], side?: string): OnSide[] =>
    lastOfEach(
      pairs.flatMap((pair) => keys.flatMap((key) => pair[key] ?? [])),
      ({ cell }) => cellKey(cell),
    ).map((one) => ({ ...one, side }));
  // Where each version is compared with the one before it, most would be on both sides.
  const [before, after] = diff.stepwise
    ? [[], cellsOf(["before", "after"])]
    : [cellsOf(["before"], "Before"), cellsOf(["after"], "After")];
  const rows = jointRows([...before, ...after], newer);

  const show = (cells: readonly OnSide[], results: Results) => {
    const links = linksOf(results, {});
    const commands = new Map(results.commands?.map((one) => [one.id, one]));
    return cells.flatMap(({ case: stored, variant, cell, expected, side }): Shown[] => {
      const placed = { case: stored, variant, side };
      if (expected) return [{ ...placed, expected }];
      const labelled = rows.get(stored.id)?.entries.get(variantKey(placed));
      if (!labelled) return [];
      const entry = { ...labelled, cell, variant, status: statusOf(cell, stored, variant) };
      const [file, rerun] = [links.casePath(stored), links.rerun];
      // A comparison fails by its changes, and not by the verdicts of its cells.
      return [{ ...placed, entry, fails: false, file, rerun, commands: commands.get(cell.commands ?? "") }];
    });
  };
  return [...show(before, older), ...show(after, newer)];
}
