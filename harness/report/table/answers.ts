import type { Variant } from "../../core/model/variant.js";
import type { ExpectedCell } from "../../core/results/expected.js";
import type { Row } from "../grid.js";
import { expectedLabel } from "../labels.js";
import type { Status } from "../status.js";

/** What one variant did in one case, or what the rules expect it to do, in a word or two. */
export interface Answer {
  variant: Variant;
  /** `expected` and `unknown` were not measured, and `missing` is a cell that the run lacks. */
  status: Status | "expected" | "unknown" | "missing";
  label: string;
  /** The strongest kind of evidence for an expectation. */
  evidence?: string;
}

export const missingAnswer = (variant: Variant): Answer => ({ variant, status: "missing", label: "not run" });

/** The answers of one case, by variant id. */
export function answersOf(row: Row, expected: readonly ExpectedCell[]): Map<string, Answer> {
  const fromRules = (cell: ExpectedCell): Answer => ({
    variant: cell.variant,
    status: cell.state,
    label: expectedLabel(row.case, cell) + (cell.known ? " (a known bug)" : ""),
    evidence: cell.state === "expected" ? (cell.evidence[0]?.kind ?? "none") : undefined,
  });
  return new Map([...row.entries.values(), ...expected.map(fromRules)].map((answer) => [answer.variant.id, answer]));
}

/** Equal for answers that read the same. */
export const answerKey = ({ status, label }: Answer): string => `${status} ${label}`;
