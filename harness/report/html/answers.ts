// What a cell says: in a word for the table, and in full for the view of its case.

import { didRun } from "../../core/model/observation.js";
import { evidenceOf } from "../../core/results/expected.js";
import type { Cell } from "../../core/results/format.js";
import { type Detail, detailsOf } from "../details.js";
import { expectedLabel, outcomeLabel } from "../labels.js";
import { skipReason } from "../rule-words.js";
import { STATUSES } from "../status.js";
import { isLong } from "../traces.js";
import { describeObservation, describeOutcome, shorten } from "../words.js";
import type { PageAnswer } from "./page-data.js";
import { bugOf, type Derived, isMeasured, type Measured, type Shown } from "./shown.js";

function measuredText({ case: stored, variant, entry: { cell } }: Measured): string {
  if (cell.verdict === "skipped") return skipReason(cell, stored, variant);
  if (!cell.observed) return shorten(cell.reason?.split(/\r?\n/)[0] ?? "", 300);
  return (cell.observations ?? [cell.observed]).map(describeObservation).join("; or ");
}

function measuredAnswer(shown: Measured): PageAnswer {
  const { status, label } = shown.entry;
  return {
    status,
    look: shown.fails ? `${status} fails` : status,
    mark: STATUSES[status].mark,
    label,
    text: measuredText(shown),
  };
}

/** Beside a compiler that did not run, a bare "observed" would claim a measurement. */
const evidenceName = (kind: string | undefined) => (kind === "observed" ? "observed elsewhere" : kind) ?? "none";

function derivedAnswer(shown: Derived): PageAnswer {
  const { case: stored, variant, expected } = shown;
  const blank = { status: "expected", mark: "", label: expectedLabel(stored, expected) };
  if (expected.state === "skipped") return { ...blank, look: "skipped", text: skipReason(expected, stored, variant) };
  if (expected.state === "unknown")
    return { ...blank, look: "expected unknown", text: "No rule of the case covers this." };
  const known = expected.known && (bugOf(shown)?.in === "wine" ? "wine" : "known");
  const names = expected.known?.is ?? expected.outcomes;
  const outcomes = names.map((name) => stored.outcomes?.[name]).filter((outcome) => outcome !== undefined);
  return {
    ...blank,
    look: known ? `expected ${known}` : "expected",
    mark: known ? STATUSES[known].mark : "",
    text: outcomes.map(describeOutcome).join("; or "),
    evidence: evidenceName(expected.evidence[0]?.kind),
  };
}

export function answerOf(shown: Shown): PageAnswer {
  return { ...(isMeasured(shown) ? measuredAnswer(shown) : derivedAnswer(shown)), bug: bugOf(shown)?.id };
}

function measuredDetails({ case: stored, variant, entry: { cell, status }, file }: Measured): Detail[] {
  const { observed, verdict } = cell;
  const events = observed && didRun(observed) ? observed.events : [];
  const isSilent = observed?.kind === "compiler-crash" && !observed.signature;
  // The answer above these details already gives the reason for a skip.
  const told = verdict === "skipped" ? { ...cell, reason: undefined } : cell;
  return [
    ["verdict", [`${verdict}: ${STATUSES[status].meaning}`]],
    ...detailsOf(stored, told, variant, file, (lines) => lines),
    ["crash", isSilent ? ["These results do not hold the compiler's output. Run the cell again to see it."] : []],
    ["all events", isLong(events) ? events : []],
  ];
}

function derivedDetails({ case: stored, expected }: Derived): Detail[] {
  const rule = stored.expect?.[expected.rule ?? -1];
  return [
    ["source", ["This comes from the rules of the case. Nothing was run."]],
    ["right", expected.known ? expected.outcomes.map((name) => outcomeLabel(stored, name)) : []],
    ["note", rule?.note ? [rule.note] : []],
    ["evidence", evidenceOf(rule).map(({ kind, text }) => `${kind}: ${text}`), "links"],
  ];
}

export function detailsOfShown(shown: Shown): Detail[] {
  return (isMeasured(shown) ? measuredDetails(shown) : derivedDetails(shown)).filter(([, lines]) => lines.length > 0);
}

const bytes = new Intl.NumberFormat("en-US").format;

export function describeCellSize({ metrics, noMetrics }: Cell): string | undefined {
  if (!metrics) return noMetrics && `Not measured: ${noMetrics}`;
  return `${bytes(metrics.code)} bytes of code, ${bytes(metrics.eh)} of exception data and ${bytes(metrics.data)} of other data`;
}
