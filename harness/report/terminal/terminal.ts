import type { Strictness } from "../../core/results/failing.js";
import type { Results } from "../../core/results/format.js";
import { type Alert, alertsOf, alertTitle, notesToShow } from "../attention.js";
import { CONTRASTS_HEADING, contrastsOf, describeContrast } from "../contrasts.js";
import { describeMatrix, describeToolchains, type Grid, gridOf, variantsOf } from "../grid.js";
import type { Links } from "../links.js";
import { runtimeNoteOf } from "../runtime.js";
import type { Status } from "../status.js";
import { bugsIn, countsOf } from "../table/legend.js";
import { foundingTableOf, hasOverview } from "../table/overview.js";
import { isBrief } from "../table/table.js";
import { caveatsOf, describeSize } from "../words.js";
import { detailLines, hang, joinBlocks, markOf, paint, type Screen, STATUS_STYLES, widthOf, wrap } from "./screen.js";
import { foundingLines, tableBlocks } from "./table.js";

export interface TerminalOptions extends Screen, Links, Strictness {
  /** Show every row, the warnings, the reasons for skipped cells, and long output whole. */
  all?: boolean;
  /** The table of the founding probes is on the screen already. */
  previewed?: boolean;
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

function bugLines(grid: Pick<Grid, "rows" | "apart">, screen: Screen): string[] {
  const lines = bugsIn(grid).flatMap(({ status, bug, cases }) =>
    hang(screen, `  ${markOf(screen, status)} `, `${bug.title} (${cases})`, STATUS_STYLES[status]),
  );
  return lines.length > 0 ? ["Known bugs:", ...lines] : [];
}

function alertLines(alert: Alert, screen: Screen): string[] {
  const lead = `${markOf(screen, alert.status)} ${alert.status.toUpperCase()} `;
  return [...hang(screen, lead, alertTitle(alert), STATUS_STYLES[alert.status]), ...detailLines(screen, alert.details)];
}

const hanging = (screen: Screen, indent: string) => (text: string) =>
  wrap(text, screen.width - indent.length - 2).map((line, i) => indent + (i === 0 ? "" : "  ") + line);

/** The table of the founding probes, with what they ran on and the bugs that they show. */
export function foundingBlock(results: Results, screen: Screen): string[] {
  const table = foundingTableOf(results);
  const rows = table.probes.map(({ row }) => row);
  const variants = variantsOf(rows.flatMap(({ entries }) => [...entries.values()]));
  const bugs = bugsIn({ rows, apart: [] }).flatMap(({ status, bug }) =>
    hang(screen, `The bug (${markOf(screen, status)}): `, bug.title, STATUS_STYLES[status]),
  );
  return [
    ...wrap(`Measured with ${describeToolchains(variants)}:`, screen.width),
    ...foundingLines(table, screen),
    ...bugs,
  ];
}

/** Explains the counts, since an overview lists neither the known bugs nor the cells that were not judged. */
function moreOf(grid: Grid): string {
  const has = (...wanted: Status[]) => countsOf(grid).some(({ status }) => wanted.includes(status));
  return [
    ...(has("known", "wine") ? ['"Known" is a bug that is on record.'] : []),
    ...(has("new") ? ['"New" has no expectation yet.'] : []),
    has("untested") ? "--all shows every case, and why a cell is untested." : "--all shows every case.",
  ].join(" ");
}

/** Failures, then about one screen: the founding probes, what differs most, the counts, and the main finding. */
function renderOverview(results: Results, grid: Grid, options: TerminalOptions): string {
  const alerts = alertsOf(results, options, grid);
  const contrasts = contrastsOf(grid)
    .map(describeContrast)
    .flatMap(([count, example]) => [...hanging(options, "  ")(count), ...hang(options, "    ", example)]);
  const lines = (texts: readonly string[]) => texts.flatMap((text) => (text ? wrap(text, options.width) : []));
  return joinBlocks([
    ...alerts.map((alert) => alertLines(alert, options)),
    options.previewed && alerts.length === 0 ? [] : foundingBlock(results, options),
    contrasts.length > 0 ? [`${CONTRASTS_HEADING}, with an example of each:`, ...contrasts] : [],
    [...lines(runtimeNoteOf(results)), ...summaryLines(results, grid, options), ...lines([moreOf(grid)])],
    lines([foundingTableOf(results).finding]).map((line) => paint(options, "bold", line)),
  ]);
}

/** The tables, then the counts, and last what fails, so that it is still on the screen when the command ends. */
export function renderTerminal(results: Results, options: TerminalOptions): string {
  const grid = gridOf(results);
  if (!options.all && hasOverview(results.cases)) return renderOverview(results, grid, options);
  const brief = isBrief(grid, options.all);
  const alerts = alertsOf(results, options, grid);
  const alertBlocks = (fails: boolean) =>
    alerts
      .filter((alert) => alert.fails === fails)
      .sort((a, b) => Number(a.status === "fail") - Number(b.status === "fail"))
      .map((alert) => alertLines(alert, options));
  const notes = notesToShow(grid, alerts, options.all).map(({ heading, lines }) => [
    ...wrap(`${heading}:`, options.width),
    ...lines.flatMap(hanging(options, "  ")),
  ]);
  const more = "--all shows every case, the warnings and why a cell is skipped.";
  return joinBlocks([
    describeMatrix(grid.variants.length > 0 ? grid.variants : results.variants).flatMap(hanging(options, "")),
    ...tableBlocks(results, grid, options, options.all),
    bugLines(grid, options),
    ...notes,
    ...alertBlocks(false),
    [...(brief ? [more] : []), ...runtimeNoteOf(results)].flatMap((text) => wrap(text, options.width)),
    summaryLines(results, grid, options),
    ...alertBlocks(true),
  ]);
}
