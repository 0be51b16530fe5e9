import { failsRun } from "../core/model/judge.js";
import { behaviourKey, didRun, endingName, type Observation, UNNAMED_DIAGNOSTIC } from "../core/model/observation.js";
import { failures, type Strictness } from "../core/results/failing.js";
import type { Results } from "../core/results/format.js";
import { groupBy, unique } from "../core/util/collections.js";
import { firstFew, plural } from "../core/util/text.js";
import {
  COMPILE_LIMIT,
  type Detail,
  detailsOf,
  longOutputDetails,
  rerunDetails,
  ruleOf,
  uncheckedOnWindows,
  whole,
} from "./details.js";
import { type Grid, type GridCell, gridOf, namerAmong, type Row, variantsOf } from "./grid.js";
import { type Links, linksOf } from "./links.js";
import { skipReason } from "./rule-words.js";
import type { Status } from "./status.js";
import { bySuspect, suspectLines } from "./suspects.js";
import { isBrief } from "./table/table.js";
import { isLong } from "./traces.js";
import { describeWithFlags } from "./variant-names.js";
import { describeObservationBeside, otherTrace, shorten } from "./words.js";

/** Like cells that need a person's attention, told once. */
export interface Alert {
  status: Status;
  /** It makes the run exit 1. */
  fails: boolean;
  /** The case or cases. */
  subject: string;
  /** The variants, in words. */
  where: string;
  cells: number;
  /** The YAML, and the line of the rule that decided. */
  file?: string;
  line?: number;
  details: Detail[];
}

type Placed = GridCell & { row: Row };

function entriesOf({ rows, apart }: Grid, wanted: (entry: GridCell) => boolean): Placed[] {
  return [...rows, ...apart].flatMap((row) =>
    [...row.entries.values()].filter(wanted).map((entry) => ({ ...entry, row })),
  );
}

function describer(grid: Grid) {
  const name = namerAmong(grid.variants);
  return (entries: readonly Placed[]) => {
    const byRow = [...groupBy(entries, ({ row }) => row)];
    const main = variantsOf(entries.filter(({ row }) => !row.case.ownVariants));
    const own = byRow.flatMap(([row, some]) =>
      row.case.ownVariants ? describeWithFlags(variantsOf(some), variantsOf(row.entries.values())) : [],
    );
    const ids = byRow.map(([row]) => row.case.id);
    return {
      subject: ids.length <= 3 ? ids.join(", ") : `${ids[0]} and ${ids.length - 1} more cases`,
      where: firstFew(unique([...(main.length > 0 ? [name(main)] : []), ...own]), 6).join("; "),
      cells: entries.length,
    };
  };
}

/** An error of the host strikes many cases alike, so errors and untested cells fold across cases. */
function likeness({ row, cell, variant, key, status }: Placed): string {
  if (!cell.observed) return JSON.stringify([status, cell.reason]);
  const unchecked = uncheckedOnWindows(cell, ruleOf(row.case, cell), variant);
  const observations = cell.observations?.map(behaviourKey).sort();
  return JSON.stringify([row.case.id, key, cell.rule, observations, unchecked, cell.suspects]);
}

const URGENCY: readonly Status[] = ["fail", "flaky", "error", "untested", "fixed", "new"];

/** The cells that fail the run, and those where a known bug is gone. Failures come first. */
export function alertsOf(
  results: Results,
  options: Links & Strictness & { all?: boolean },
  grid = gridOf(results),
): Alert[] {
  const links = linksOf(results, options);
  const failing = new Set(failures(results, options));
  const describe = describer(grid);
  const entries = entriesOf(grid, ({ cell }) => failing.has(cell) || cell.verdict === "fixed");
  const alerts = [...groupBy(entries, likeness).values()].map((like): Alert => {
    const [{ row, cell, variant, status }] = like;
    const file = cell.observed && links.casePath(row.case);
    const details = [
      ...detailsOf(row.case, cell, variant, file, options.all ? whole : undefined),
      ...longOutputDetails(cell.observed, options.all),
      ...rerunDetails(links.rerun(cell)),
    ];
    return { status, fails: failing.has(cell), ...describe(like), file, line: ruleOf(row.case, cell)?.line, details };
  });
  return alerts.sort((a, b) => URGENCY.indexOf(a.status) - URGENCY.indexOf(b.status));
}

export const alertTitle = ({ subject, where, cells }: Pick<Alert, "subject" | "where" | "cells">) =>
  `${subject} on ${where}${cells > 1 ? ` (${plural(cells, "cell")})` : ""}`;

/** What is worth a line and no more. */
export interface Note {
  kind: "unnamed" | "suspects" | "warnings" | "skipped" | "untested";
  heading: string;
  lines: string[];
}

/** A behaviour that no outcome describes. A long one is shown round its first difference from the rest of its row. */
function unnamedLine({ row, label }: Placed, observed: Observation, all: boolean): string {
  const others = [...row.entries.values()].flatMap(({ cell }) => cell.observed ?? []);
  const events = didRun(observed) ? observed.events : [];
  const listed = all
    ? `All events: ${events.map((event) => JSON.stringify(event)).join(", ")}`
    : "--all shows all events.";
  return [
    `${row.case.id}${label === endingName(observed) ? "" : `, ${label}`}: ${describeObservationBeside(observed, otherTrace(observed, others)?.events)}`,
    ...(observed.kind === "compiler-timeout" ? [COMPILE_LIMIT] : []),
    ...(isLong(events) ? [listed] : []),
  ].join(". ");
}

export function notesOf(grid: Grid, all = false): Note[] {
  const describe = describer(grid);
  const fold = (wanted: (entry: GridCell) => boolean, keyOf: (entry: Placed) => string) => [
    ...groupBy(entriesOf(grid, wanted), keyOf).values(),
  ];
  const unnamed = fold(
    ({ cell }) => cell.verdict === "new" && cell.outcome === undefined,
    ({ row, key }) => `${row.case.id}\n${key}`,
  ).flatMap(([one]) => (one.cell.observed ? unnamedLine(one, one.cell.observed, all) : []));
  const warningsOf = ({ cell }: GridCell) =>
    unique(
      cell.observed?.warnings?.map(({ id, message }) => (id === UNNAMED_DIAGNOSTIC ? shorten(message, 100) : id)) ?? [],
    );
  const warned = fold(
    (entry) => !failsRun(entry.cell.verdict) && warningsOf(entry).length > 0,
    (entry) => JSON.stringify(warningsOf(entry)),
  ).map((like) => `${warningsOf(like[0]).join(", ")}: ${alertTitle(describe(like))}`);
  const reasonOf = ({ cell, row, variant }: Placed) => skipReason(cell, row.case, variant);
  const reasons = (wanted: Status) =>
    fold(({ status }) => status === wanted, reasonOf).map(
      (like) => `${describe(like).subject} (${plural(like.length, "cell")}). ${reasonOf(like[0])}`,
    );
  const suspected = fold(
    ({ cell }) => cell.verdict === "new" && cell.suspects !== undefined,
    ({ row }) => row.case.id,
  ).flatMap((ofCase) =>
    bySuspect(ofCase).map(({ lead, suspects, items }) => {
      const lines = suspectLines(suspects, ofCase[0].row.case.knownBugs);
      return `${lead} in ${alertTitle(describe(items))}: ${lines.join(" ")}`;
    }),
  );
  const notes: Note[] = [
    { kind: "unnamed", heading: "New, and like no outcome of the case", lines: unnamed },
    { kind: "suspects", heading: "Known bugs in new cells", lines: suspected },
    { kind: "warnings", heading: "Compiler warnings", lines: warned },
    { kind: "skipped", heading: "Skipped", lines: reasons("skipped") },
    { kind: "untested", heading: "Untested", lines: reasons("untested") },
  ];
  return notes.filter(({ lines }) => lines.length > 0);
}

const MAX_NOTE_LINES = 20;

/** Leaves out what an alert says already, and in a brief report what needs no action. */
export function notesToShow(grid: Grid, alerts: readonly Alert[], all = false): Note[] {
  const hidden = [
    ...(isBrief(grid, all) ? ["warnings", "skipped"] : []),
    ...(alerts.some(({ status }) => status === "new") ? ["suspects"] : []),
    ...(alerts.some(({ status }) => status === "untested") ? ["untested"] : []),
  ];
  const cut = (lines: string[]) =>
    all || lines.length <= MAX_NOTE_LINES
      ? lines
      : [...lines.slice(0, MAX_NOTE_LINES), `--all shows ${lines.length - MAX_NOTE_LINES} more.`];
  return notesOf(grid, all)
    .filter(({ kind }) => !hidden.includes(kind))
    .map((note) => ({ ...note, lines: cut(note.lines) }));
}
