// What a cell says: in a word for the table, and in full for the view of its case.

import { didRun, endingName, type Observation } from "../../core/model/observation.js";
import { ENDINGS, type Outcome } from "../../core/model/outcome.js";
import { evidenceOf } from "../../core/results/expected.js";
import type { Cell, StoredCase } from "../../core/results/format.js";
import { unique } from "../../core/util/collections.js";
import { type Detail, detailsOf } from "../details.js";
import { skipReason } from "../rule-words.js";
import { STATUSES } from "../status.js";
import { describeObservation, describeOutcome, MAX_EVENTS, shorten } from "../words.js";
import type { PageAnswer } from "./page-data.js";
import { bugOf, type Derived, isMeasured, type Measured, type Shown } from "./shown.js";

/** For a crash, a hang or a rejected program that the rule expects. A tick would read as approval. */
export const STOPPED = { mark: "•", meaning: "a crash or an error that the rule expects" };

const endsNormally = ({ exit, compiles }: Outcome) => exit !== undefined || compiles === true;

const endedNormally = ({ kind }: Observation) => kind === "exit" || kind === "compiled";

function endingOf(outcome: Outcome): string {
  return (outcome.crash ?? ENDINGS.find((key) => outcome[key] !== undefined) ?? "").replaceAll("-", " ");
}

/** A crash says more by its own name than by the outcome's, unless two outcomes of the case end in it. */
function outcomeLabel({ outcomes = {} }: StoredCase, name: string, seenEnding?: string): string {
  const outcome = outcomes[name];
  if (!outcome || endsNormally(outcome)) return name;
  const alike = Object.values(outcomes).filter((other) => endingOf(other) === endingOf(outcome));
  return `${seenEnding ?? endingOf(outcome)}${alike.length > 1 ? ` (${name})` : ""}`;
}

function measuredLabel({ case: stored, entry: { cell, label, status } }: Measured): string {
  const { observed, outcome } = cell;
  if (status === "skipped") return "does not apply";
  if (status === "untested") return "not tested";
  const isCut = observed && didRun(observed) && observed.truncated;
  if (!observed || outcome === undefined || isCut || status === "flaky") return label;
  return outcomeLabel(stored, outcome, endingName(observed));
}

function measuredText({ case: stored, variant, entry: { cell } }: Measured): string {
  if (cell.verdict === "skipped") return skipReason(cell, stored, variant);
  if (!cell.observed) return shorten(cell.reason?.split(/\r?\n/)[0] ?? "", 300);
  return (cell.observations ?? [cell.observed]).map(describeObservation).join("; or ");
}

function measuredAnswer(shown: Measured): PageAnswer {
  const { cell, status } = shown.entry;
  const stopped = cell.verdict === "pass" && cell.observed && !endedNormally(cell.observed);
  return {
    status,
    look: stopped ? "stopped" : shown.fails ? `${status} fails` : status,
    mark: stopped ? STOPPED.mark : STATUSES[status].mark,
    label: measuredLabel(shown),
    text: measuredText(shown),
  };
}

/** Beside a compiler that did not run, a bare "observed" would claim a measurement. */
const evidenceName = (kind: string | undefined) => (kind === "observed" ? "observed elsewhere" : kind) ?? "none";

function derivedAnswer(shown: Derived): PageAnswer {
  const { case: stored, variant, expected } = shown;
  const blank = { status: "expected", mark: "" };
  if (expected.state === "skipped")
    return { ...blank, look: "skipped", label: "does not apply", text: skipReason(expected, stored, variant) };
  if (expected.state === "unknown")
    return { ...blank, look: "expected unknown", label: "unknown", text: "No rule of the case covers this." };
  const known = expected.known && (bugOf(shown)?.in === "wine" ? "wine" : "known");
  const names = expected.known?.is ?? expected.outcomes;
  const outcomes = names.map((name) => stored.outcomes?.[name]).filter((outcome) => outcome !== undefined);
  return {
    ...blank,
    look: ["expected", known ?? (outcomes.some(endsNormally) ? [] : "stopped")].flat().join(" "),
    mark: known ? STATUSES[known].mark : "",
    label: unique(names.map((name) => outcomeLabel(stored, name))).join(" or "),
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
  const isLong = events.length > MAX_EVENTS || events.some(({ length }) => length > 80);
  const isSilent = observed?.kind === "compiler-crash" && !observed.signature;
  // The answer above these details already gives the reason for a skip.
  const told = verdict === "skipped" ? { ...cell, reason: undefined } : cell;
  return [
    ["verdict", [`${verdict}: ${STATUSES[status].meaning}`]],
    ...detailsOf(stored, told, variant, file, (lines) => lines),
    ["crash", isSilent ? ["These results do not hold the compiler's output. Run the cell again to see it."] : []],
    ["all events", isLong ? events : []],
  ];
}

function derivedDetails({ case: stored, expected }: Derived): Detail[] {
  const rule = stored.expect?.[expected.rule ?? -1];
  return [
    ["source", ["This comes from the rules of the case. Nothing was run."]],
    ["right", expected.known ? expected.outcomes : []],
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
