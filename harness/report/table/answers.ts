import { endingName } from "../../core/model/observation.js";
import { ENDINGS, type Outcome } from "../../core/model/outcome.js";
import type { Variant } from "../../core/model/variant.js";
import type { ExpectedCell } from "../../core/results/expected.js";
import { groupBy, unique } from "../../core/util/collections.js";
import type { Entry, Row } from "../grid.js";
import type { Status } from "../status.js";

/** What one variant did in one case, or what the rules expect it to do, in a word or two. */
export interface Answer {
  variant: Variant;
  /** `expected` and `unknown` were not measured, and `missing` is a cell that the run lacks. */
  status: Status | "expected" | "unknown" | "missing";
  label: string;
  /** For a table that has little room. */
  short: string;
  /** The strongest kind of evidence for an expectation. */
  evidence?: string;
}

const NOT_APPLICABLE = "n/a";

export const missingAnswer = (variant: Variant): Answer => ({
  variant,
  status: "missing",
  label: "not run",
  short: "not run",
});

/** The ending of an outcome, named as that of an observation is. An exit goes by the outcome's own name. */
function endingOf(outcome: Outcome = {}): string | undefined {
  const ending = ENDINGS.find((key) => key !== "exit" && outcome[key] !== undefined);
  return (outcome.crash ?? (ending === "compiles" ? "compiled" : ending))?.replaceAll("-", " ");
}

/** Labels outcomes so that an expectation reads the same as a measurement only if they are the same outcome. */
function outcomeLabeller({ case: stored, entries }: Row, expected: readonly ExpectedCell[]) {
  const measured = [...entries.values()].filter(({ status }) => status !== "flaky");
  const names = unique(expected.flatMap(({ outcomes, known }) => known?.is ?? outcomes));
  return (name: string): string => {
    const seen = measured.find(({ cell }) => cell.outcome === name);
    if (seen) return seen.label;
    const ending = endingOf(stored.outcomes?.[name]);
    const isTaken =
      measured.some(({ cell }) => cell.observed && endingName(cell.observed) === ending) ||
      names.some((other) => other !== name && endingOf(stored.outcomes?.[other]) === ending);
    return ending === undefined || isTaken ? name : ending;
  };
}

/** Any crash is "crash", but only where no other label of the row would then read the same. */
function shortener(row: Row, labels: readonly string[]) {
  const crashes = new Set([
    ...[...row.entries.values()].flatMap(({ cell }) =>
      cell.observed?.kind === "crash" ? endingName(cell.observed) : [],
    ),
    ...Object.values(row.case.outcomes ?? {}).flatMap((outcome) => (outcome.crash ? endingOf(outcome) : [])),
  ]);
  const shortOf = (label: string) =>
    label === "compile error" ? "rejected" : crashes.has(label) && label !== "abort" ? "crash" : label;
  const sharing = groupBy(unique(labels), shortOf);
  return (label: string) => (sharing.get(shortOf(label))?.length === 1 ? shortOf(label) : label);
}

/** The answers of one case, by variant id. */
export function answersOf(row: Row, expected: readonly ExpectedCell[]): Map<string, Answer> {
  const labelOf = outcomeLabeller(row, expected);
  const fromEntry = ({ variant, status, label }: Entry) => ({
    variant,
    status,
    labels: [status === "skipped" ? NOT_APPLICABLE : label],
  });
  const fromRules = ({ variant, state, outcomes, known, evidence }: ExpectedCell) => ({
    variant,
    status: state,
    labels:
      state === "expected" ? (known?.is ?? outcomes).map(labelOf) : [state === "skipped" ? NOT_APPLICABLE : state],
    evidence: state === "expected" ? (evidence[0]?.kind ?? "none") : undefined,
    suffix: known ? " (a known bug)" : "",
  });
  const all: (Pick<Answer, "variant" | "status" | "evidence"> & { labels: string[]; suffix?: string })[] = [
    ...[...row.entries.values()].map(fromEntry),
    ...expected.map(fromRules),
  ];
  const shorten = shortener(
    row,
    all.flatMap(({ labels }) => labels),
  );
  return new Map(
    all.map(({ labels, suffix = "", ...rest }) => [
      rest.variant.id,
      { ...rest, label: labels.join(" or ") + suffix, short: labels.map(shorten).join(" or ") + suffix },
    ]),
  );
}

/** Equal for answers that read the same. */
export const answerKey = ({ status, label }: Answer): string => `${status} ${label}`;
