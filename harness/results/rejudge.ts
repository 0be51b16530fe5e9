import { judge, skipOf } from "../model/judge.js";
import type { Variant } from "../model/variant.js";
import { type Cell, inFixedOrder, type Results, type StoredCase } from "./format.js";

function rejudgeCell(cell: Cell, stored: StoredCase, variant: Variant): Cell {
  const { verdict, outcome: _outcome, rule, reason, ...rest } = cell;
  const { observed, observations, commands: _commands, ...bare } = rest;
  const skipped = skipOf(stored, variant);
  if (skipped) return { ...bare, ...skipped };
  if (!observed) {
    const wasLeftOut = verdict === "skipped" && (rule !== undefined || reason?.startsWith("only for "));
    return { ...rest, verdict, reason: wasLeftOut ? "the case skipped it at the time of the run" : reason };
  }
  const judgement = judge(stored, variant, observed);
  return verdict === "flaky" ? { ...rest, verdict, rule: judgement.rule } : { ...rest, ...judgement };
}

/** Judges the observations again. `today` gives each case by the id that it has in the results; others stay as they are. */
export function rejudge(results: Results, today: ReadonlyMap<string, StoredCase>): Results {
  const variants = new Map(results.variants.map((variant) => [variant.id, variant]));
  return inFixedOrder({
    ...results,
    cases: results.cases.map((stored) => today.get(stored.id) ?? stored),
    cells: results.cells.map((cell) => {
      const [stored, variant] = [today.get(cell.case), variants.get(cell.variant)];
      return stored && variant ? rejudgeCell({ ...cell, case: stored.id }, stored, variant) : cell;
    }),
  });
}

/** The results of some of the cases. */
export function ofCases(results: Results, ids: ReadonlySet<string>): Results {
  const cells = results.cells.filter((cell) => ids.has(cell.case));
  return { ...results, cases: results.cases.filter(({ id }) => ids.has(id)), cells };
}
