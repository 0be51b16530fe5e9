import type { Verdict } from "../model/judge.js";
import { behaviourKey } from "../model/observation.js";
import { matchesOutcome } from "../model/outcome.js";
import { formatSelector, type Selector } from "../model/selector.js";
import type { Variant } from "../model/variant.js";
import { groupBy, unique } from "../util/collections.js";
import { compareText } from "../util/text.js";
import {
  type ChangeSide,
  expectedSide,
  measuredSide,
  type Side,
  select,
  selectsNothing,
  withRulesInGaps,
} from "./diff-sides.js";
import type { Cell, Results, StoredCase } from "./format.js";
import { keysCompared, type Pair, pairVariants, type SpellOption } from "./pair.js";

export type { ChangeSide };

/** In the order in which they are shown. */
export const CHANGE_KINDS = ["regression", "changed", "fix", "removed", "added"] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export interface Change {
  case: string;
  change: ChangeKind;
  /** Left out for a cell that was added. */
  before?: ChangeSide;
  /** Left out for a cell that was removed. */
  after?: ChangeSide;
}

/** A cell that both sides have. */
export interface CellPair {
  case: string;
  before: ChangeSide;
  after: ChangeSide;
}

/** A cell of which it cannot be said whether it changed. */
export interface Uncompared extends Pick<Change, "case" | "before" | "after"> {
  /** Only in a series of versions, where the sides alone do not show the cause. */
  cause?: "missing" | "noEarlier" | "edited" | "runsDisagree";
  /** The variant that lacks the cell. */
  missingOn?: Variant;
}

export interface Diff {
  changes: Change[];
  /** Cells that behave alike on both sides. */
  same: CellPair[];
  /** Cells of which neither side has an observation, or for which the rules of an expected side say nothing. */
  notCompared: Uncompared[];
  /** How many there are of those two kinds together. */
  unchanged: number;
  /** The columns that were compared, and those that one side lacks. */
  pairs: Pair[];
  /** The variants of each side, but for those that only a case lists. */
  columns: { before: Variant[]; after: Variant[] };
  /** The cases whose probe differs between the sides. */
  edited: string[];
  /** False for a side whose run was interrupted. */
  complete: { before: boolean; after: boolean };
  /** Cases that were left out, since one side is a shard that does not hold them. */
  inOtherShards: number;
  cellsInOtherShards: number;
  /** Where more than two versions of a compiler were compared: in which release each behaviour changed. */
  releases?: ReleaseChange[];
  /** There are no two sides: each version was compared with the one before it. */
  stepwise?: boolean;
}

/** One case's behaviour changed between two versions of a compiler, in the same way on each of `cells`. */
export interface ReleaseChange {
  case: string;
  change: ChangeKind;
  compiler: string;
  /** The first version that showed the new behaviour, as people name it: `17`, `19.44`. */
  release: string;
  /** The last version that showed the old behaviour. Releases between the two were not measured. */
  previous: string;
  cells: [CellPair, ...CellPair[]];
  /** The variants of that release on which this case was compared, or any case that has no variants of its own. */
  among: Variant[];
}

export interface DiffOptions {
  /** The variants of the old side, and of the new. Columns may differ on the keys in which these two differ. */
  from?: Selector;
  to?: Selector;
  /** Narrows both sides. */
  only?: Selector;
  /** A side that selects no measured variant is taken from the rules. */
  expected?: boolean;
  /** How errors spell these options. */
  spellOption?: SpellOption;
}

/** Equal for cells that showed the same. Without an observation, being skipped is not being an error. */
export function seenKey({ observed, observations, verdict }: Cell): string {
  if (!observed) return verdict;
  return observations ? unique(observations.map(behaviourKey)).sort(compareText).join() : behaviourKey(observed);
}

/** The outcomes that the rules predict: those of the known bug, if there is one. */
export const predicted = ({ expected }: ChangeSide): string[] => expected?.known?.is ?? expected?.outcomes ?? [];

/** Whether a side says what happens, by an observation or by a rule. */
export const hasAnswer = (side: ChangeSide): boolean => side.cell.observed !== undefined || predicted(side).length > 0;

/** Whether a side shows one of these outcomes of a case, or is expected to. */
export function fits(stored: StoredCase, names: readonly string[], other: ChangeSide): boolean {
  if (other.expected) return names.some((name) => predicted(other).includes(name));
  const { observed, observations = observed ? [observed] : [] } = other.cell;
  const outcomes = names.map((name) => stored.outcomes?.[name]);
  return observations.every((one) => outcomes.some((outcome) => outcome && matchesOutcome(outcome, one)));
}

/** Undefined for a change. */
function sameness(before: ChangeSide, after: ChangeSide): "same" | "notCompared" | undefined {
  if (before.expected || after.expected) {
    if (!hasAnswer(before) || !hasAnswer(after)) return "notCompared";
    const [rules, other] = before.expected ? [before, after] : [after, before];
    return fits(rules.case, predicted(rules), other) ? "same" : undefined;
  }
  if (seenKey(before.cell) !== seenKey(after.cell)) return undefined;
  return hasAnswer(after) ? "same" : "notCompared";
}

function sidesOf(older: Results, newer: Results, options: DiffOptions, spell: SpellOption): [Side, Side] {
  const { only = {}, expected } = options;
  const all = [...older.variants, ...newer.variants];
  const kept = new Set(select(all, spell, "only", only));
  const hint = expected ? "" : ` To use what the rules expect of it, add ${spell("expected")}.`;
  if (kept.size === 0 && all.length > 0 && !expected) {
    throw selectsNothing(`${spell("only")} ${formatSelector(only)}`, all, hint);
  }
  const offered = ({ variants }: Results) => variants.filter((variant) => kept.has(variant));
  const measured = {
    from: select(offered(older), spell, "from", options.from),
    to: select(offered(newer), spell, "to", options.to),
  };
  // A stored run leaves out what could not be measured, and that is no change.
  const hasStoredWindowsRun = [...measured.from, ...measured.to].some(({ date }) => date);
  const side = (results: Results, option: "from" | "to") => {
    const selector = options[option] ?? {};
    if (measured[option].length > 0 || (!expected && offered(results).length === 0)) {
      const ran = measuredSide(results, measured[option]);
      return expected && hasStoredWindowsRun ? withRulesInGaps(ran) : ran;
    }
    const wanted = { ...only, ...selector, not: [...(only.not ?? []), ...(selector.not ?? [])] };
    const ruled = expected ? expectedSide(results, wanted, [...measured.from, ...measured.to]) : undefined;
    if (ruled && ruled.main.length > 0) return ruled;
    throw selectsNothing(`${spell(option)} ${formatSelector(selector)}`, offered(results), hint);
  };
  return [side(older, "from"), side(newer, "to")];
}

export function kindOf(before: Cell | undefined, after: Cell | undefined): ChangeKind {
  if (!before || !after) return after ? "added" : "removed";
  const right = (verdict: Verdict) => verdict === "pass" || verdict === "fixed";
  const wrong = (verdict: Verdict) => verdict === "fail" || verdict === "known";
  if (right(before.verdict) && wrong(after.verdict)) return "regression";
  return wrong(before.verdict) && right(after.verdict) ? "fix" : "changed";
}

/** Compares observations. To compare inside one file, pass it twice with `from` and `to`. */
export function diffResults(older: Results, newer: Results, options: DiffOptions = {}): Diff {
  const { from, to, spellOption = (option) => option } = options;
  const [old, next] = sidesOf(older, newer, options, spellOption);
  const compared = keysCompared(from, to);

  const pairings = new Map<string, Pair[]>();
  const pairsOf = (id: string) => {
    const isOwn = [old, next].some(({ cases }) => cases.get(id)?.ownVariants);
    const columnsOf = (side: Side) => (isOwn && !side.cases.has(id) ? [] : side.columnsOf(id));
    const columns = [columnsOf(old), columnsOf(next)] as const;
    const key = isOwn ? JSON.stringify(columns.map((variants) => variants.map((variant) => variant.id))) : "main";
    const pairs = pairings.get(key) ?? pairVariants(...columns, compared, spellOption, isOwn);
    pairings.set(key, pairs);
    return pairs;
  };

  const complete = { before: older.complete, after: newer.complete };
  const columns = { before: old.main, after: next.main };
  const diff: Diff = {
    changes: [],
    same: [],
    notCompared: [],
    unchanged: 0,
    pairs: [],
    columns,
    edited: [],
    complete,
    inOtherShards: 0,
    cellsInOtherShards: 0,
  };
  for (const id of unique([...old.cases.keys(), ...next.cases.keys()]).sort(compareText)) {
    const [was, is] = [old.cases.get(id), next.cases.get(id)];
    if ((!is && newer.run?.shard && !older.run?.shard) || (!was && older.run?.shard && !newer.run?.shard)) {
      const whole = was ? old : next;
      diff.inOtherShards++;
      diff.cellsInOtherShards += whole.columnsOf(id).filter((variant) => whole.at(id, variant)).length;
      continue;
    }
    if (was && is && was.hash !== is.hash) diff.edited.push(id);
    for (const pair of pairsOf(id)) {
      const [before, after] = [old.at(id, pair.from), next.at(id, pair.to)];
      const alike = before && after && sameness(before, after);
      if (alike) diff[alike].push({ case: id, before, after });
      else if ((before && after) || [before, after].some((side) => side && !side.expected)) {
        diff.changes.push({ case: id, change: kindOf(before?.cell, after?.cell), before, after });
      } else if (before || after) diff.notCompared.push({ case: id, before, after });
    }
  }
  diff.unchanged = diff.same.length + diff.notCompared.length;
  diff.changes.sort((a, b) => CHANGE_KINDS.indexOf(a.change) - CHANGE_KINDS.indexOf(b.change));
  const distinct = groupBy([...pairings.values()].flat(), (pair) => JSON.stringify([pair.from?.id, pair.to?.id]));
  diff.pairs = [...distinct.values()].map(([pair]) => pair);
  return diff;
}

export function countChanges({ changes }: Diff): Record<ChangeKind, number> {
  const counts = { regression: 0, changed: 0, fix: 0, removed: 0, added: 0 };
  for (const { change } of changes) counts[change]++;
  return counts;
}

export const FAIL_ON = ["change", "regression", "never"] as const;
export type FailOn = (typeof FAIL_ON)[number];

export function changeFails(change: ChangeKind, failOn: FailOn): boolean {
  return failOn === "change" || failOn === change;
}
