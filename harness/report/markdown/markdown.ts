import type { Strictness } from "../../core/results/failing.js";
import type { Results } from "../../core/results/format.js";
import { alertsOf, alertTitle, notesToShow } from "../attention.js";
import { CONTRASTS_HEADING, contrastsOf, describeContrast } from "../contrasts.js";
import { describeMatrix, type Grid, gridOf } from "../grid.js";
import type { Links } from "../links.js";
import { runtimeNoteOf } from "../runtime.js";
import { STATUSES } from "../status.js";
import type { Answer } from "../table/answers.js";
import { bugsIn, countsOf, foldedLine, legendOf, markOfAnswer, placeOf } from "../table/legend.js";
import { foundingTableOf, hasOverview } from "../table/overview.js";
import { type Table, tablesOf } from "../table/table.js";
import { caveatsOf, describeSize } from "../words.js";
import {
  blocks,
  bullets,
  detailList,
  escapeMarkdown,
  joinWithin,
  table,
  warnings,
  withCode,
  withLinks,
} from "./text.js";

export interface MarkdownOptions extends Links, Strictness {
  /** Show every row, the warnings, the reasons for skipped cells, and long output whole. */
  all?: boolean;
  maxBytes?: number;
}

/** About as many as GitHub shows without a scroll bar. */
const MAX_COLUMNS = 8;

const BOLD: readonly Answer["status"][] = ["fail", "flaky", "error", "fixed"];

function answerText(answer: Answer, mark = markOfAnswer(answer)): string {
  const text = escapeMarkdown(`${mark} ${answer.label}`);
  if (answer.status === "expected" || answer.status === "unknown") return `*${text}*`;
  return BOLD.includes(answer.status) ? `**${text}**` : text;
}

const EXPECTED = "*expected, not measured*";

/** A table of answers, with its legend. */
function withLegend(head: string[], rows: readonly { name: string; cells: Answer[] }[]): string {
  const body = rows.map(({ name, cells }) => [name, ...cells.map((answer) => answerText(answer))]);
  const legend = legendOf(rows.flatMap(({ cells }) => cells)).map(escapeMarkdown);
  return [table(head, body), ...legend].join("\n\n");
}

function caseTable({ columns, rows }: Table): string {
  const headings = columns.map(({ heading, expected }) =>
    [...heading.map(escapeMarkdown), ...(expected ? [EXPECTED] : [])].join("<br>"),
  );
  return withLegend(
    ["Case", ...headings],
    rows.map(({ row, cells }) => ({ name: escapeMarkdown(row.case.id), cells })),
  );
}

function caseTables(results: Results, grid: Grid, all?: boolean): string[] {
  const fits = ({ columns }: Table) => columns.length <= MAX_COLUMNS;
  const { tables, lists, folded } = tablesOf(results, grid, { all, fits });
  const listed = lists.flatMap(({ row, items }) =>
    items.map((item, i) => [
      i === 0 ? escapeMarkdown(row.case.id) : "",
      escapeMarkdown(placeOf(item)),
      answerText(item.answer, ""),
    ]),
  );
  return [
    ...tables.map(caseTable),
    listed.length > 0 ? table(["Case", "Variants", "What happened"], listed) : "",
    folded.length > 0 ? foldedLine(folded) : "",
  ].filter(Boolean);
}

function overviewOf(results: Results, grid: Grid): string[] {
  const { probes, lines, finding } = foundingTableOf(results);
  const rows = lines.map(({ who, expected, cells }) => ({
    name: escapeMarkdown(who) + (expected ? `<br>${EXPECTED}` : ""),
    cells,
  }));
  const contrasts = contrastsOf(grid).map((one) => describeContrast(one).join(", such as "));
  return [
    withLegend(["Variants", ...probes.map(({ heading }) => escapeMarkdown(heading))], rows),
    escapeMarkdown(finding),
    contrasts.length > 0 ? `### ${CONTRASTS_HEADING}\n\n${bullets(contrasts)}` : "",
  ];
}

function bugList(grid: Grid): string {
  const items = bugsIn(grid).map(({ status, bug, cases }) =>
    ["-", escapeMarkdown(`${STATUSES[status].mark} ${bug.title} (${cases})`), withLinks(bug.link ?? "")]
      .join(" ")
      .trim(),
  );
  return items.length > 0 ? `### Known bugs\n\n${items.join("\n")}` : "";
}

/** A page is read from its top, so failures come before the table. They also outlast it when the page is cut. */
export function renderMarkdown(results: Results, options: MarkdownOptions = {}): string {
  const grid = gridOf(results);
  const counts = countsOf(grid).map(({ text }) => text);
  const alerts = alertsOf(results, options, grid);
  const told = alerts.map(
    (alert) => `### ${alert.status.toUpperCase()} ${escapeMarkdown(alertTitle(alert))}\n\n${detailList(alert.details)}`,
  );
  const heading = [
    "## ehmatrix results",
    escapeMarkdown([describeSize(results), counts.join(", ")].filter(Boolean).join(": ")),
    ...warnings(caveatsOf(results)),
    bullets(describeMatrix(grid.variants.length > 0 ? grid.variants : results.variants)),
    ...runtimeNoteOf(results).map(withCode),
  ];
  const tables = caseTables(results, grid, options.all).map((text, i) =>
    i === 0 ? `### What happened\n\n${text}` : text,
  );
  const notes = notesToShow(grid, alerts, options.all).map(
    ({ heading, lines }) => `### ${heading}\n\n${bullets(lines)}`,
  );
  return joinWithin(
    [
      ...blocks("heading", heading),
      ...blocks("alert", told),
      ...blocks("table", [...(!options.all && hasOverview(results.cases) ? overviewOf(results, grid) : []), ...tables]),
      ...blocks("note", [bugList(grid), ...notes]),
    ],
    options.maxBytes,
  );
}
