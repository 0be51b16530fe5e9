// Puts every cell of a comparison into one of three lists. All formats take their figures from here.
import {
  type CellPair,
  type Change,
  type ChangeSide,
  type Diff,
  hasAnswer,
  type Uncompared,
} from "../../core/results/diff.js";
import { groupBy } from "../../core/util/collections.js";
import { compilerTitle, skipReason, withFullStop } from "../rule-words.js";
import { type ChangeWord, type Difference, wordOf } from "./change-words.js";
import { isMigration } from "./configurations.js";

export interface DiffCounts {
  /** The sum of `same`, `different` and `notCompared`. */
  cells: number;
  same: number;
  different: number;
  /** How many of the `different` cells differ only because Wine differs from Windows. */
  wine: number;
  notCompared: number;
}

export interface Tally {
  counts: DiffCounts;
  same: CellPair[];
  different: Map<Difference, ChangeWord>;
  /** By their reason. The cells of other shards are counted and not listed. */
  notCompared: { reason: string; count: number; cells: Uncompared[] }[];
}

/** Between two configurations, a cell that one side did not test shows no difference. On one, losing the answer is a change. */
export function isDifference(change: Change, migration: boolean): change is Difference {
  const { before, after } = change;
  return before !== undefined && after !== undefined && (!migration || (hasAnswer(before) && hasAnswer(after)));
}

function whySilent({ case: stored, cell, variant, expected }: ChangeSide): string {
  if (expected?.state === "unknown") return `No rule says what ${compilerTitle(variant.compiler)} does.`;
  if (cell.verdict === "error") return `Error: ${withFullStop(cell.reason ?? "no reason was given")}`;
  return skipReason(cell, stored, variant);
}

const CAUSES = {
  missing: "This version has no result for the cell.",
  noEarlier: "No earlier version has a result for the cell.",
  edited: "The probe was edited between the runs.",
  runsDisagree: "Two runs of this version disagree.",
};

export function whyNotCompared({ before, after, cause }: Uncompared): string {
  if (cause) return CAUSES[cause];
  const [first, second] = [before, after]
    .filter((side) => side && !hasAnswer(side))
    .map((side) => side && whySilent(side));
  if (first && (after?.expected || before?.expected || (before && after)))
    return second && second !== first ? `${first} ${second}` : first;
  const only = after ?? before;
  const own = only?.case.ownVariants ? "The case has flags of its own. " : "";
  if (only?.expected) return `${own}The ${after ? "old" : "new"} side has no result to compare with the rules.`;
  return `${own}Only the ${after ? "new" : "old"} side has a result.`;
}

export function tally(diff: Diff): Tally {
  const migration = isMigration(diff);
  const different: Tally["different"] = new Map();
  const silent: Uncompared[] = [];
  for (const change of diff.changes) {
    if (isDifference(change, migration)) different.set(change, wordOf(change));
    else silent.push(change);
  }
  const { same, cellsInOtherShards } = diff;
  const notCompared = [...groupBy([...silent, ...diff.notCompared], whyNotCompared)].map(
    ([reason, cells]): Tally["notCompared"][number] => ({ reason, count: cells.length, cells }),
  );
  if (cellsInOtherShards > 0)
    notCompared.push({ reason: "Another shard holds the case.", count: cellsInOtherShards, cells: [] });
  const counts = {
    cells: diff.changes.length + diff.unchanged + cellsInOtherShards,
    same: same.length,
    different: different.size,
    wine: [...different.values()].filter((word) => word === "wine").length,
    notCompared: notCompared.reduce((sum, { count }) => sum + count, 0),
  };
  return { counts, same, different, notCompared };
}
