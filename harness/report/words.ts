import {
  crashName,
  type Diagnostic,
  didRun,
  endingName,
  errorIds,
  type Observation,
  UNNAMED_DIAGNOSTIC,
} from "../core/model/observation.js";
import { ENDINGS, type Outcome } from "../core/model/outcome.js";
import { formatExitCode } from "../core/model/status.js";
import { testedNothing } from "../core/results/failing.js";
import type { Results } from "../core/results/format.js";
import { firstFew, listWords, plural } from "../core/util/text.js";
import { describeEvents, eventWord, firstDifference } from "./traces.js";

export { describeFirstDifference, MAX_EVENT_LENGTH, MAX_EVENTS, shorten } from "./traces.js";

/** "access violation (0xC0000005), events [try]". */
export const describeObservation = (observed: Observation): string => describeObservationBeside(observed);

/** The same, with a long list of events shown round its first difference from `other`. */
export function describeObservationBeside(observed: Observation, other?: readonly string[]): string {
  const ending = endingName(observed);
  if (observed.kind === "compile-error" || observed.kind === "link-error") {
    const ids = errorIds(observed.diagnostics).filter((id) => id !== UNNAMED_DIAGNOSTIC);
    return ids.length > 0 ? `${ending} (${ids.join(", ")})` : ending;
  }
  if (observed.kind === "compiled") return "compiled, not linked or run";
  if (!didRun(observed)) return ending;
  const status = observed.kind === "crash" && observed.status !== ending ? ` (${observed.status})` : "";
  if (observed.digest && observed.truncated)
    return `${ending}${status}, a long output with the digest ${observed.digest.slice(0, 8)}`;
  const events = observed.events.length > 0 ? `events ${describeEvents(observed.events, other)}` : "no events";
  return `${ending}${status}, ${events}${observed.truncated ? ", output truncated" : ""}`;
}

/** The first of `all` that printed something else, to be shown beside it. */
export function otherTrace(observed: Observation, all: readonly Observation[]) {
  const printed = didRun(observed) ? observed.events : [];
  return all.filter(didRun).find(({ events }) => firstDifference(printed, events) !== undefined);
}

export const describeOutcome = (outcome: Outcome): string => describeOutcomeBeside(outcome);

export function describeOutcomeBeside(outcome: Outcome, other?: readonly string[]): string {
  const anyOf = (pieces: readonly string[]) => listWords(pieces.map(eventWord), "or");
  const endings = ENDINGS.flatMap((key) => {
    const value = outcome[key];
    if (value === undefined) return [];
    if (typeof value === "number") return `exit ${formatExitCode(value)}`;
    const name = (typeof value === "string" ? crashName({ ...outcome, crash: value }) : key).replaceAll("-", " ");
    return Array.isArray(value) ? `${name} (${anyOf(value)})` : name;
  });
  const { events, warns, digest, reference } = outcome;
  return [
    ...endings,
    ...(events ? [events.length > 0 ? `events ${describeEvents(events, other)}` : "no events"] : []),
    ...(digest
      ? [reference ? `the output in ${reference}` : `a long output with the digest ${digest.slice(0, 8)}`]
      : []),
    ...(warns ? [`a warning (${anyOf(warns)})`] : []),
  ].join(", ");
}

export function describeDiagnostic({ severity, id, file, line, message }: Diagnostic): string {
  const place = file ? [file, line].filter(Boolean).join(":") : line ? `line ${line}` : "";
  return `${place && `${place}: `}${severity}${id === UNNAMED_DIAGNOSTIC ? "" : ` ${id}`}: ${message}`;
}

/** It counts the variants of the matrix, as `doctor` lists them, and not those that only a case lists. */
export function describeSize({ cells, cases, variants }: Results): string {
  const apart = new Set(cases.filter(({ ownVariants }) => ownVariants).map(({ id }) => id));
  const main = new Set(cells.filter((cell) => !apart.has(cell.case)).map(({ variant }) => variant));
  const own =
    apart.size > 0 && main.size > 0
      ? `; ${plural(apart.size, "case")} with flags of ${apart.size === 1 ? "its" : "their"} own`
      : "";
  return `${plural(cells.length, "cell")} (${plural(cases.length, "case")} on ${plural(main.size || variants.length, "variant")}${own})`;
}

/** As when runs of different cases are merged. */
function hasGaps({ cases, cells }: Results): boolean {
  const main = new Set(cases.filter(({ ownVariants }) => !ownVariants).map(({ id }) => id));
  const inMain = cells.filter((cell) => main.has(cell.case));
  return inMain.length < main.size * new Set(inMain.map(({ variant }) => variant)).size;
}

/** What a reader must know before taking the counts for the whole matrix. */
export function caveatsOf(results: Results): string[] {
  const { complete, run } = results;
  const reused = results.cells.filter((cell) => cell.reused).length;
  return [
    ...(testedNothing(results) ? ["Nothing was tested: this host could not build or run any cell."] : []),
    ...(complete ? [] : ["This run is incomplete: it was interrupted, so cells are missing."]),
    ...(complete && hasGaps(results) ? ["Not every case was run on every variant."] : []),
    ...(reused > 0 ? [`Reused from an earlier run, so not run again: ${plural(reused, "cell")}.`] : []),
    ...(run?.shard ? [`This is shard ${run.shard.index} of ${run.shard.count}.`] : []),
    ...(run?.absent?.length ? [`Not found, so not run: ${run.absent.join(", ")}.`] : []),
    ...(run?.withoutYaml?.length
      ? [`No YAML file, so not run: ${firstFew(run.withoutYaml, 10).join(", ")}. This fails --strict.`]
      : []),
    ...(run?.withoutEntryPoint?.length
      ? [`No entry point, so not a test: ${firstFew(run.withoutEntryPoint, 10).join(", ")}.`]
      : []),
    ...(run?.unusable?.length ? [`Not usable, so not run: ${run.unusable.join(", ")}.`] : []),
  ];
}
