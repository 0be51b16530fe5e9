// What a cell says: in a word for the table, and in full for the view of its case.

import { didRun } from "../../core/model/observation.js";
import { matchesOutcome } from "../../core/model/outcome.js";
import { evidenceOf } from "../../core/results/expected.js";
import { visible } from "../../core/util/text.js";
import { type Detail, detailsOf } from "../details.js";
import { expectedLabel, NOT_APPLICABLE, outcomeLabel } from "../labels.js";
import { skipReason } from "../rule-words.js";
import { STATUSES } from "../status.js";
import { bySuspect } from "../suspects.js";
import { firstDifference, isLong } from "../traces.js";
import { describeObservationBeside, describeOutcomeBeside, shorten } from "../words.js";
import type { PageAnswer } from "./page-data.js";
import { bugOf, type Derived, isMeasured, type Measured, type Shown } from "./shown.js";

type Events = readonly string[];

const predictedBy = ({ expected }: Derived) => expected.known?.is ?? expected.outcomes;

/** What the program printed, or what the rules say that it prints. */
export function eventsOf(shown: Shown | undefined): Events | undefined {
  if (!shown) return undefined;
  if (!isMeasured(shown)) return shown.case.outcomes?.[predictedBy(shown)[0] ?? ""]?.events;
  const { observed } = shown.entry.cell;
  return observed && didRun(observed) ? observed.events : undefined;
}

function measuredText({ case: stored, variant, entry: { cell } }: Measured, other?: Events): string {
  if (cell.verdict === "skipped") return skipReason(cell, stored, variant);
  if (!cell.observed) return shorten(cell.reason?.split(/\r?\n/)[0] ?? "", 300);
  return (cell.observations ?? [cell.observed]).map((one) => describeObservationBeside(one, other)).join("; or ");
}

function suspectsOf(shown: Measured): PageAnswer["suspects"] {
  if (!shown.entry.cell.suspects) return undefined;
  const others = bySuspect([shown.entry]).filter(({ suspects: [{ bug }] }) => bug !== bugOf(shown)?.id);
  return others.map(({ lead, suspects: [{ bug }] }) => ({
    lead,
    title: visible(shown.case.knownBugs?.find(({ id }) => id === bug)?.title ?? bug),
  }));
}

function measuredAnswer(shown: Measured, other?: Events): PageAnswer {
  const { status, label, cell } = shown.entry;
  const { observed } = cell;
  const outcomes = Object.entries(shown.case.outcomes ?? {});
  return {
    status,
    look: shown.fails ? `${status} fails` : status,
    mark: STATUSES[status].mark,
    label,
    text: measuredText(shown, other),
    suspects: suspectsOf(shown),
    outcomes: observed && outcomes.filter(([, one]) => matchesOutcome(one, observed)).map(([name]) => name),
  };
}

/** Beside a compiler that did not run, a bare "observed" would claim a measurement. */
const evidenceName = (kind: string | undefined) => (kind === "observed" ? "observed elsewhere" : kind) ?? "none";

function derivedAnswer(shown: Derived, other?: Events): PageAnswer {
  const { case: stored, variant, expected } = shown;
  const label = expectedLabel(stored, expected);
  if (expected.state === "skipped") {
    return { status: "expected", look: "skipped", mark: "", label, text: skipReason(expected, stored, variant) };
  }
  if (expected.state === "unknown") {
    return { status: "expected", look: "expected unknown", mark: "", label, text: "No rule of the case covers this." };
  }
  const known = expected.known && (bugOf(shown)?.in === "wine" ? "wine" : "known");
  const names = predictedBy(shown);
  const outcomes = names.map((name) => stored.outcomes?.[name]).filter((outcome) => outcome !== undefined);
  return {
    status: "expected",
    label,
    look: known ? `expected ${known}` : "expected",
    mark: known ? STATUSES[known].mark : "",
    text: outcomes.map((one) => describeOutcomeBeside(one, other)).join("; or "),
    outcomes: names,
    evidence: evidenceName(expected.evidence[0]?.kind),
  };
}

/** A long list of events is shown round its first difference from `other`. */
export function answerOf(shown: Shown, other?: Events): PageAnswer {
  const answer = isMeasured(shown) ? measuredAnswer(shown, other) : derivedAnswer(shown, other);
  answer.inapplicable = (answer.look === "skipped" && answer.label === NOT_APPLICABLE) || undefined;
  answer.bug = bugOf(shown)?.id;
  answer.changed = shown.changed;
  return answer;
}

/** Of the other lists of events in a row, the one that stays with this cell's for longest. */
export function closestEvents(shown: Shown, row: readonly Shown[]): Events | undefined {
  const events = eventsOf(shown);
  if (!events || !isLong(events)) return undefined;
  const partsAt = (other: Events) => firstDifference(events, other) ?? -1;
  return row.map((one) => eventsOf(one) ?? events).reduce((a, b) => (partsAt(b) > partsAt(a) ? b : a), events);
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
    ["size", cell.noMetrics ? [`Not measured: ${cell.noMetrics}`] : []],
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
