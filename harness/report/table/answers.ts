// What each variant answers in each case: what it did, or for MSVC where it was not run, what the rules expect.
import { EVIDENCE_KINDS } from "../../core/model/rule.js";
import type { Variant } from "../../core/model/variant.js";
import { type ExpectedCell, expectedMsvc } from "../../core/results/expected.js";
import type { Results } from "../../core/results/format.js";
import { groupBy } from "../../core/util/collections.js";
import { type Grid, type Row, variantsOf } from "../grid.js";
import { expectedLabel } from "../labels.js";
import type { Status } from "../status.js";

export interface Answer {
  variant: Variant;
  /** `expected` and `unknown` were not measured, and `missing` is a cell that the run lacks. */
  status: Status | "expected" | "unknown" | "missing";
  label: string;
  /** The strongest kind of evidence for an expectation. */
  evidence?: string;
}

export interface AnsweredRow {
  row: Row;
  /** By variant id, in the order of the columns. */
  answers: Map<string, Answer>;
}

export const missingAnswer = (variant: Variant): Answer => ({ variant, status: "missing", label: "not run" });

/** Equal for answers that read the same. */
export const answerKey = ({ status, label }: Answer): string => `${status} ${label}`;

/** One of answers that read the same. Expectations count as the weakest of their evidence. */
export function standingFor(like: readonly Answer[]): Answer {
  const weakness = ({ evidence }: Answer) => [...EVIDENCE_KINDS, "none"].indexOf(evidence ?? "");
  return like.reduce((a, b) => (weakness(b) > weakness(a) ? b : a));
}

/** MSVC's expectations on the models and levels that were run. None if the rules say nothing of MSVC at all. */
export function msvcExpectations(results: Results, grid: Grid): ExpectedCell[] {
  const { variants, cells } = expectedMsvc(results);
  const narrowed = (["eh", "opt"] as const).reduce((left, key) => {
    const run = left.filter((one) => grid.variants.some((measured) => measured[key] === one[key]));
    return run.length > 0 ? run : left;
  }, variants);
  const dropped = new Set(variants.filter((one) => !narrowed.includes(one)));
  const kept = cells.filter(({ variant }) => !dropped.has(variant));
  return kept.some(({ state }) => state === "expected") ? kept : [];
}

/**
 * The variants that a row lacks. Merged runs may cover different cases, so in complete results a variant counts only
 * if its compiler has no cell at all with those flags.
 */
function missingIn({ entries }: Row, variants: readonly Variant[], complete: boolean): Variant[] {
  const build = ({ compiler, flags }: Variant) => JSON.stringify([compiler, flags]);
  const ran = new Set(complete && entries.size < variants.length ? variantsOf(entries.values()).map(build) : []);
  return variants.filter((variant) => !entries.has(variant.id) && !ran.has(build(variant)));
}

/** The rows of the grid, in the order of the cases. */
export function answeredRows(results: Results, grid: Grid): AnsweredRow[] {
  const expected = groupBy(msvcExpectations(results, grid), (cell) => cell.case);
  const rows = new Map(
    [...(grid.variants.length > 0 ? grid.rows : []), ...grid.apart].map((row) => [row.case.id, row]),
  );
  return results.cases.flatMap(({ id }) => {
    const row = rows.get(id);
    if (!row) return [];
    const fromRules = (cell: ExpectedCell): Answer => ({
      variant: cell.variant,
      status: cell.state,
      label: expectedLabel(row.case, cell) + (cell.known ? " (a known bug)" : ""),
      evidence: cell.state === "expected" ? (cell.evidence[0]?.kind ?? "none") : undefined,
    });
    const missing = new Set(row.case.ownVariants ? [] : missingIn(row, grid.variants, results.complete));
    const measured = row.case.ownVariants
      ? row.entries.values()
      : grid.variants.flatMap<Answer>((one) => row.entries.get(one.id) ?? (missing.has(one) ? missingAnswer(one) : []));
    const answers = [...(expected.get(id) ?? []).map(fromRules), ...measured];
    return { row, answers: new Map(answers.map((answer) => [answer.variant.id, answer])) };
  });
}
