import type { Strictness } from "../../core/results/failing.js";
import type { Results } from "../../core/results/format.js";
import { alertsOf, alertTitle, notesToShow } from "../attention.js";
import { describeMatrix, type Grid, gridOf } from "../grid.js";
import type { Links } from "../links.js";
import { runtimeNoteOf } from "../runtime.js";
import { bugsIn, countsOf } from "../table/legend.js";
import { isBrief } from "../table/table.js";
import { caveatsOf, describeSize } from "../words.js";
import { detailLines, hang, joinBlocks, markOf, paint, type Screen, STATUS_STYLES, widthOf, wrap } from "./screen.js";
import { tableBlocks } from "./table.js";

export interface TerminalOptions extends Screen, Links, Strictness {
  /** In a large run, also show the rows that are the same everywhere, the warnings and the reasons for skipped cells. */
  all?: boolean;
}

function summaryLines(results: Results, grid: Grid, screen: Screen): string[] {
  const size = `${describeSize(results)}${results.cells.length > 0 ? ":" : ""}`;
  const counts = countsOf(grid);
  const lines = wrap(size, screen.width).map((text) => ({ text, width: widthOf(text) }));
  for (const [i, { status, text }] of counts.entries()) {
    const comma = i < counts.length - 1 ? "," : "";
    const width = 1 + text.length + comma.length;
    const last = lines.at(-1);
    const line = last && last.width + width <= screen.width ? last : { text: " ", width: 1 };
    if (line !== last) lines.push(line);
    line.text += ` ${paint(screen, STATUS_STYLES[status], text)}${comma}`;
    line.width += width;
  }
  const caveats = caveatsOf(results).flatMap((caveat) => wrap(caveat, screen.width));
  return [...caveats.map((line) => paint(screen, "yellow", line)), ...lines.map(({ text }) => text)];
}

function bugLines(grid: Grid, screen: Screen): string[] {
  const lines = bugsIn(grid).flatMap(({ status, bug, cases }) =>
    hang(screen, `  ${markOf(screen, status)} `, `${bug.title} (${cases})`, STATUS_STYLES[status]),
  );
  return lines.length > 0 ? ["Known bugs:", ...lines] : [];
}

/** The table, then the counts, and last what fails, so that it is still on the screen when the command ends. */
export function renderTerminal(results: Results, options: TerminalOptions): string {
  const grid = gridOf(results);
  const brief = isBrief(grid, options.all);
  const alerts = alertsOf(results, options, grid);
  const alertBlocks = (fails: boolean) =>
    alerts
      .filter((alert) => alert.fails === fails)
      .sort((a, b) => Number(a.status === "fail") - Number(b.status === "fail"))
      .map((alert) => {
        const lead = `${markOf(options, alert.status)} ${alert.status.toUpperCase()} `;
        return [
          ...hang(options, lead, alertTitle(alert), STATUS_STYLES[alert.status]),
          ...detailLines(options, alert.details),
        ];
      });
  const hanging = (indent: string) => (text: string) =>
    wrap(text, options.width - indent.length - 2).map((line, i) => indent + (i === 0 ? "" : "  ") + line);
  const notes = notesToShow(grid, alerts, brief).map(({ heading, lines }) => [
    ...wrap(`${heading}:`, options.width),
    ...lines.flatMap(hanging("  ")),
  ]);
  const more = "With --all, ehmatrix also shows the folded cases, the warnings and why a case does not apply.";
  return joinBlocks([
    describeMatrix(grid.variants.length > 0 ? grid.variants : results.variants).flatMap(hanging("")),
    ...tableBlocks(results, grid, options, options.all),
    bugLines(grid, options),
    ...notes,
    ...alertBlocks(false),
    [...(brief ? [more] : []), ...runtimeNoteOf(results)].flatMap((text) => wrap(text, options.width)),
    summaryLines(results, grid, options),
    ...alertBlocks(true),
  ]);
}
