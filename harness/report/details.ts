import { isYamlFile } from "../core/model/case.js";
import { didRun, eventsOf, type Observation } from "../core/model/observation.js";
import type { Rule } from "../core/model/rule.js";
import type { Variant } from "../core/model/variant.js";
import type { Cell, StoredCase } from "../core/results/format.js";
import { suspectDetails } from "./suspects.js";
import { isLong } from "./traces.js";
import {
  describeDiagnostic,
  describeFirstDifference,
  describeObservationBeside,
  describeOutcomeBeside,
  shorten,
} from "./words.js";

/**
 * One thing to say of a cell, under a heading such as "expected". With the form `command` each line is there to be
 * pasted, and with `links` its web addresses may become links.
 */
export type Detail = [heading: string, lines: string[], form?: "command" | "links"];

export const rerunDetails = (command: string | undefined): Detail[] =>
  command ? [["rerun", [command], "command"]] : [];

const MAX_LINES = 6;

export const COMPILE_LIMIT = "`compile-timeout` in the matrix file says how many seconds a compiler may take.";

export function ruleOf(stored: StoredCase, cell: Cell): Rule | undefined {
  return cell.rule === undefined ? undefined : stored.expect?.[cell.rule];
}

/** A warning for a failing rule that nobody has seen hold on Windows. */
export function uncheckedOnWindows(cell: Cell, rule: Rule | undefined, variant: Variant): string | undefined {
  // A variant with an MSVC toolset is Microsoft's compiler or runtime, even where Wine hosts it.
  const microsofts = variant.platform === "windows" || variant.toolset !== undefined;
  if (cell.verdict !== "fail" || !rule || !microsofts) return undefined;
  const { observed = "", ...others } = rule.evidence ?? {};
  const seenThere = (place: string) =>
    place.includes(variant.compiler) && /\bwindows\b/.test(place) && !/\bwine\b/.test(place);
  if (observed.toLowerCase().split(";").some(seenThere)) return undefined;
  const origin =
    Object.keys(others).length > 0
      ? "comes from documents and reports"
      : observed
        ? "was observed elsewhere"
        : "cites no evidence";
  return `This expectation ${origin} and has not been checked on real Windows, so the rule may be what is wrong. See docs/windows.md in ehmatrix.`;
}

/** A long list of events is shown round its first difference from `events`. */
export function outcomeLines(stored: StoredCase, names: readonly string[] = [], events?: readonly string[]): string[] {
  return names.map((name, i) => {
    const outcome = stored.outcomes?.[name];
    return `${i > 0 ? "or " : ""}${name}${outcome ? `: ${describeOutcomeBeside(outcome, events)}` : ""}`;
  });
}

function knownLines(stored: StoredCase, rule: Rule | undefined): string[] {
  const { bug, note } = rule?.known ?? {};
  const entry = stored.knownBugs?.find(({ id }) => id === bug);
  return (entry ? [entry.title, note, entry.note, entry.link] : [note, bug]).filter((line) => line !== undefined);
}

export const expectedLines = (stored: StoredCase, cell: Cell): string[] =>
  outcomeLines(stored, ruleOf(stored, cell)?.then, eventsOf(cell.observed));

function differenceOf(stored: StoredCase, rule: Rule | undefined, observed: Observation | undefined): string[] {
  if (observed && didRun(observed) && observed.mismatch) {
    const { line, printed, expected } = observed.mismatch;
    const shown = (lead: string, lines: string[]) =>
      lines.length > 0 ? lines.map((text) => `${lead} ${JSON.stringify(text)}`) : [`${lead} nothing more`];
    return [`from line ${line}:`, ...shown("expected", expected), ...shown("printed", printed)];
  }
  const [only, another] = rule?.then ?? [];
  const wanted = only !== undefined && another === undefined ? stored.outcomes?.[only]?.events : undefined;
  const difference =
    wanted && observed && didRun(observed) && describeFirstDifference(observed.events, wanted, "in place of");
  return difference ? [difference] : [];
}

type Excerpt = (lines: string[]) => string[];

/** The start and the end, since the cause is most often in one of them. */
const brief: Excerpt = (lines) => {
  const [half, left] = [MAX_LINES / 2, lines.length - MAX_LINES];
  const kept = left > 1 ? [...lines.slice(0, half), `... ${left} more lines ...`, ...lines.slice(-half)] : lines;
  return kept.map((line) => shorten(line, 400));
};

export const whole: Excerpt = (lines) => lines;

/** What the compiler and the program said, beside the events. */
function messageDetails(observed: Observation | undefined, excerpt: Excerpt): Detail[] {
  if (!observed) return [];
  const rejected = observed.kind === "compile-error" || observed.kind === "link-error";
  const stderr = didRun(observed) ? observed.stderr?.trimEnd() : undefined;
  return [
    ["errors", excerpt(rejected ? observed.diagnostics.map(describeDiagnostic) : [])],
    ["crash", observed.kind === "compiler-crash" && observed.signature ? observed.signature.split("\n") : []],
    ["limit", observed.kind === "compiler-timeout" ? [COMPILE_LIMIT] : []],
    ["warnings", excerpt(observed.warnings?.map(describeDiagnostic) ?? [])],
    ["stderr", excerpt(stderr ? stderr.split(/\r?\n/) : [])],
  ];
}

/** A test with no YAML has a rule that nobody wrote. */
const isBareTest = ({ file }: StoredCase) => file !== undefined && !isYamlFile(file);

function rulePlace(file: string | undefined, rule: Rule | undefined): string | undefined {
  return file && rule ? [file, rule.line].filter(Boolean).join(":") : undefined;
}

/** Expected against observed, and on what grounds. `file` is the case's YAML. Long events are shown round their first difference from `beside`, or else from what was expected. */
export function detailsOf(
  stored: StoredCase,
  cell: Cell,
  variant: Variant,
  file: string | undefined,
  excerpt = brief,
  beside?: Observation,
): Detail[] {
  const rule = ruleOf(stored, cell);
  const { observed, observations, outcome, reason, verdict } = cell;
  const present = (...lines: (string | undefined)[]) => lines.filter((line) => line !== undefined);
  const wanted = eventsOf(beside) ?? stored.outcomes?.[rule?.then?.[0] ?? ""]?.events;
  const seen =
    observations?.map((one, i) => describeObservationBeside(one, eventsOf(observations[i === 0 ? 1 : 0]))) ??
    present(observed && `${outcome === undefined ? "" : `${outcome}: `}${describeObservationBeside(observed, wanted)}`);
  const details: Detail[] = [
    ["reason", excerpt(reason?.split(/\r?\n/) ?? [])],
    ["expected", expectedLines(stored, cell)],
    ["known", [...outcomeLines(stored, rule?.known?.is), ...knownLines(stored, rule)], "links"],
    ["observed", seen],
    ["differs", verdict === "fail" ? differenceOf(stored, rule, observed) : []],
    ...messageDetails(observed, excerpt),
    ...suspectDetails(cell.suspects, stored.knownBugs),
    ["rule", present(rulePlace(file, rule), rule?.note)],
    ["evidence", Object.entries(rule?.evidence ?? {}).map(([kind, text]) => `${kind}: ${text}`), "links"],
    ["note", isBareTest(stored) ? [] : present(uncheckedOnWindows(cell, rule, variant))],
  ];
  return details.filter(([, lines]) => lines.length > 0);
}

/** For a command that has --all: the events that `detailsOf` cut, or else how to see what it cut. */
export function longOutputDetails(observed: Observation | undefined, all = false): Detail[] {
  const events = eventsOf(observed) ?? [];
  if (all) return isLong(events) ? [["events", events.map((event, i) => `${i + 1}: ${event}`)]] : [];
  const isCut = isLong(events) || String(messageDetails(observed, brief)) !== String(messageDetails(observed, whole));
  return isCut ? [["more", ["--all shows the whole output."]]] : [];
}

/** Details as lines, for where nothing wraps or paints them. */
export function detailsAsText(details: readonly Detail[]): string[] {
  return details.flatMap(([heading, lines]) => lines.map((line) => `${heading}: ${line}`));
}
