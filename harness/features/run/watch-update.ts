import { failures } from "../../core/results/failing.js";
import type { Results } from "../../core/results/format.js";
import { ofCases } from "../../core/results/rejudge.js";
import { unique } from "../../core/util/collections.js";
import { plural } from "../../core/util/text.js";
import { joinBlocks, paint, wrap } from "../../report/terminal/screen.js";
import { renderTerminal, type TerminalOptions } from "../../report/terminal/terminal.js";
import { describeSize } from "../../report/words.js";

const MAX_NAMED = 5;

interface Update {
  results: Results;
  ran: readonly string[];
  judged: readonly string[];
  reduced: readonly string[];
}

function named(ids: readonly string[]): string {
  const more = ids.length > MAX_NAMED ? ` and ${plural(ids.length - MAX_NAMED, "more case")}` : "";
  return ids.slice(0, MAX_NAMED).join(", ") + more;
}

function whatWasDone({ results, ran, judged, reduced }: Update): string {
  const gone = reduced.filter((id) => !results.cases.some((stored) => stored.id === id));
  const done = [
    ran.length > 0 && `Ran ${named(ran)}.`,
    judged.length > 0 && `Judged ${named(judged)} again, with no build.`,
    gone.length > 0 && `Removed ${named(gone)}.`,
    reduced.length > gone.length && "Removed the cells of variants that are no longer listed.",
  ];
  return done.filter(Boolean).join(" ") || "The mistake is gone, and no cell has changed.";
}

/** A table of passing cells must not be taken for the state of all cases. */
function stateOfAll(results: Results, options: TerminalOptions): string[] {
  const failing = failures(results, options);
  const state =
    failing.length === 0
      ? "none fails"
      : `${failing.length} ${failing.length === 1 ? "fails" : "fail"}, in ${named(unique(failing.map((cell) => cell.case)))}`;
  return wrap(`Of all ${describeSize(results)}, ${state}.`, options.width).map((line) =>
    paint(options, failing.length > 0 ? "red" : undefined, line),
  );
}

/** What `run --watch` shows after an edit: the cases that it touched, then how all cases stand. */
export function renderUpdate(update: Update, time: string, options: TerminalOptions): string {
  const shown = ofCases(update.results, new Set([...update.ran, ...update.judged]));
  const used = new Set(shown.cells.map((cell) => cell.variant));
  const part = { ...shown, variants: shown.variants.filter(({ id }) => used.has(id)) };
  return joinBlocks([
    wrap(`[${time}] ${whatWasDone(update)}`, options.width).map((line) => paint(options, "bold", line)),
    part.cells.length > 0 ? [renderTerminal(part, options).trimEnd()] : [],
    stateOfAll(update.results, options),
  ]);
}
