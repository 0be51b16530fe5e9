import { METRICS } from "../core/model/metrics.js";
import { didRun, errorIds } from "../core/model/observation.js";
import { formatExitCode } from "../core/model/status.js";
import type { Variant } from "../core/model/variant.js";
import { failures, type Strictness } from "../core/results/failing.js";
import type { Cell, Results, StoredCase } from "../core/results/format.js";
import { isUntested } from "../core/results/inferred.js";
import { knownBugOf } from "../core/results/known-bugs.js";
import { visible } from "../core/util/text.js";
import { ruleOf } from "./details.js";
import { gridOf } from "./grid.js";

/** A spreadsheet would run text that starts like a formula. An apostrophe in front keeps it text. */
function field(value: string | number | boolean | undefined = ""): string {
  const text = visible(String(value));
  const formula = /^\s*[=+\-@\uFF1D\uFF0B\uFF0D\uFF20]/.test(text) && !/^-\d+$/.test(text);
  return text && `"${formula ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

type Column = (cell: Cell, stored: StoredCase, variant: Variant) => Parameters<typeof field>[0];

const AXES = ["compiler", "version", "arch", "eh", "opt", "platform", "crt", "host"] as const;

const COLUMNS: Record<string, Column> = {
  case: (cell) => cell.case,
  title: (_, stored) => stored.title,
  variant: (cell) => cell.variant,
  ...Object.fromEntries(AXES.map((axis): [string, Column] => [axis, (_, __, variant) => variant[axis]])),
  flags: (_, __, variant) => variant.flags.join(" "),
  verdict: (cell) => cell.verdict,
  expected: (cell, stored) => ruleOf(stored, cell)?.then?.join(" "),
  outcome: (cell) => cell.outcome,
  kind: ({ observed }) => observed?.kind,
  code: ({ observed }) => (observed?.kind === "exit" ? formatExitCode(observed.code) : undefined),
  crash: ({ observed }) => (observed?.kind === "crash" ? observed.crash : undefined),
  status: ({ observed }) => (observed?.kind === "crash" ? observed.status : undefined),
  events: ({ observed }) => (observed && didRun(observed) ? JSON.stringify(observed.events) : undefined),
  truncated: ({ observed }) => (observed && didRun(observed) ? observed.truncated : undefined),
  errors: ({ observed }) =>
    observed?.kind === "compile-error" || observed?.kind === "link-error"
      ? errorIds(observed.diagnostics).join(" ")
      : undefined,
  reason: (cell) => cell.reason,
};

/** New columns go last, so that a script may count on the places of the others. */
function columnsOf(results: Results, strictness: Strictness): Record<string, Column> {
  const failing = new Set(failures(results, strictness));
  return {
    ...COLUMNS,
    complete: () => results.complete,
    untested: isUntested,
    fails: (cell) => failing.has(cell),
    bug: (cell, stored) => knownBugOf(stored, cell)?.id,
    ...Object.fromEntries(
      METRICS.map((metric): [string, Column] => [`${metric}_bytes`, (cell) => cell.metrics?.[metric]]),
    ),
  };
}

/** A row for each cell. */
export function renderCsv(results: Results, strictness: Strictness = {}): string {
  const { rows, apart } = gridOf(results);
  const named = columnsOf(results, strictness);
  const columns = Object.values(named);
  const lines = [...rows, ...apart].flatMap((row) =>
    [...row.entries.values()].map(({ cell, variant }) =>
      columns.map((of) => field(of(cell, row.case, variant))).join(","),
    ),
  );
  const text = `${[Object.keys(named).join(","), ...lines].join("\r\n")}\r\n`;
  // Excel needs the mark to read UTF-8, while other readers trip on it, so it is there only when it matters.
  return /[^ -~\r\n]/.test(text) ? `\uFEFF${text}` : text;
}
