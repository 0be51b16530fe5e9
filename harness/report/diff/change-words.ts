import { type Change, type ChangeKind, type ChangeSide, fits } from "../../core/results/diff.js";
import { knownBugOf } from "../../core/results/known-bugs.js";
import { ruleOf } from "../details.js";
import { isAcross } from "./configurations.js";

/** What people read in place of a change's kind, in the order in which they are shown. */
export const CHANGE_WORDS = ["regression", "changed", "differs", "crash gone", "fix", "wine"] as const;
export type ChangeWord = (typeof CHANGE_WORDS)[number];

/** A change of a cell that both sides have. */
export type Difference = Change & { before: ChangeSide; after: ChangeSide };

export const bugOf = ({ case: stored, cell }: ChangeSide) =>
  cell.verdict === "known" ? knownBugOf(stored, cell) : undefined;

export const showsWine = (side: ChangeSide) => !side.expected && bugOf(side)?.in === "wine";

const onWindows = (side: ChangeSide) => ruleOf(side.case, side.cell)?.then ?? [];

/** Whether the sides would agree if the one that shows a known difference of Wine's did what its rule expects on Windows. */
function isWines({ before, after }: Difference): boolean {
  const [wine, other] = showsWine(after) ? [after, before] : [before, after];
  if (showsWine(other)) return onWindows(wine).some((name) => onWindows(other).includes(name));
  return (other.expected !== undefined || other.cell.observed !== undefined) && fits(wine.case, onWindows(wine), other);
}

/** A crash that a document or the standard demands is right. One that was only observed and blessed may have been a bug. */
function isCrashGone({ before, after }: Difference): boolean {
  const [was, is] = [before.cell.observed, after.cell.observed];
  const evidence = Object.keys(ruleOf(before.case, before.cell)?.evidence ?? {});
  return (
    (was?.kind === "crash" || was?.kind === "compiler-crash") &&
    (is?.kind === "compiled" || (is?.kind === "exit" && is.code === 0)) &&
    after.cell.verdict === "fail" &&
    evidence.every((kind) => kind === "observed")
  );
}

const PLAIN: Partial<Record<ChangeKind, ChangeWord>> = { regression: "regression", fix: "fix" };

export function wordOf(change: Difference): ChangeWord {
  const touchesWine = showsWine(change.before) || showsWine(change.after);
  if (touchesWine && isWines(change)) return "wine";
  // Neither of two configurations is a regression of the other.
  if (isAcross(change)) return "differs";
  if (touchesWine) return "changed";
  return change.change === "regression" && isCrashGone(change) ? "crash gone" : (PLAIN[change.change] ?? "changed");
}

export const wordHeading = (word: ChangeWord) => (word === "wine" ? "WINE DIFFERS" : word.toUpperCase());
