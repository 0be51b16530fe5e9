import { failsRun } from "../model/judge.js";
import type { Cell, Results } from "./format.js";
import { isUntested } from "./inferred.js";

/** What fails a run, beside the verdicts that always do. */
export interface Strictness {
  /** `new` and `fixed` cells fail too. */
  strict?: boolean;
  /** Cells that this host could not build or run fail too. */
  failOnUntested?: boolean;
}

export function untestedCells({ cases, variants, cells }: Results): Cell[] {
  const byId = <T extends { id: string }>(items: readonly T[]) => new Map(items.map((item) => [item.id, item]));
  const [rows, columns] = [byId(cases), byId(variants)];
  return cells.filter((cell) => {
    const [stored, variant] = [rows.get(cell.case), columns.get(cell.variant)];
    return stored && variant && isUntested(cell, stored, variant);
  });
}

/** A shard is exempt, since its few cases may all be ones that this host cannot build while the others are tested. */
export function testedNothing(results: Results): boolean {
  return !results.run?.shard && !results.cells.some(({ observed }) => observed) && untestedCells(results).length > 0;
}

/** The cells that would make `ehmatrix run` exit 1. */
export function failures(results: Results, { strict, failOnUntested }: Strictness = {}): Cell[] {
  const untested = new Set(failOnUntested || testedNothing(results) ? untestedCells(results) : []);
  return results.cells.filter((cell) => failsRun(cell.verdict, strict) || untested.has(cell));
}
