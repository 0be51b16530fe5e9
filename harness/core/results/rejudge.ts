import { judge, skipOf } from "../model/judge.js";
import type { Variant } from "../model/variant.js";
import { type Cell, inFixedOrder, type Results, type StoredCase } from "./format.js";
import { isUntested } from "./inferred.js";
import { entriesIn, withSuspectedBugs } from "./known-bugs.js";

/** `ran` is the case as it was at the time of the run, and `stored` as it is now. */
function rejudgeCell(cell: Cell, ran: StoredCase, stored: StoredCase, variant: Variant): Cell {
  const { verdict, outcome: _outcome, rule: _rule, reason, ...rest } = cell;
  const {
    observed,
    observations,
    commands: _commands,
    untested: _untested,
    metrics: _metrics,
    noMetrics: _noMetrics,
    reused: _reused,
    suspects: _suspects,
    ...bare
  } = rest;
  const skipped = skipOf(stored, variant);
  if (skipped) return { ...bare, ...skipped };
  if (!observed) {
    if (verdict !== "skipped" || isUntested(cell, ran, variant)) return { ...rest, verdict, reason };
    return { ...rest, verdict, reason: "the case skipped it at the time of the run", untested: false };
  }
  const judgement = judge(stored, variant, observed);
  return verdict === "flaky" ? { ...rest, verdict, rule: judgement.rule } : { ...rest, ...judgement };
}

/** Judges the observations again. `current` gives each case by the id that it has in the results; others stay as they are. */
export function rejudge(results: Results, current: ReadonlyMap<string, StoredCase>): Results {
  const variants = new Map(results.variants.map((variant) => [variant.id, variant]));
  const cases = new Map(results.cases.map((stored) => [stored.id, stored]));
  const cells = results.cells.map((cell) => {
    const [ran, stored, variant] = [cases.get(cell.case), current.get(cell.case), variants.get(cell.variant)];
    return ran && stored && variant ? rejudgeCell({ ...cell, case: stored.id }, ran, stored, variant) : cell;
  });
  const today = results.cases.map((stored) => current.get(stored.id) ?? stored);
  const renamed = results.cases.map((stored) => ({ ...stored, id: current.get(stored.id)?.id ?? stored.id }));
  return inFixedOrder({ ...results, cases: withSuspectedBugs(today, cells, entriesIn({ cases: renamed })), cells });
}

/** The results of some of the cases. */
export function ofCases(results: Results, ids: ReadonlySet<string>): Results {
  const cells = results.cells.filter((cell) => ids.has(cell.case));
  return { ...results, cases: results.cases.filter(({ id }) => ids.has(id)), cells };
}
