import type { Strictness } from "../../core/results/failing.js";
import type { Results } from "../../core/results/format.js";
import { alertsOf, alertTitle, notesToShow } from "../attention.js";
import { describeMatrix, type Grid, gridOf } from "../grid.js";
import type { Links } from "../links.js";
import { runtimeNoteOf } from "../runtime.js";
import { STATUSES } from "../status.js";
import type { Answer } from "../table/answers.js";
import {
  bugsIn,
  countsOf,
  EXPECTED_LEGEND,
  foldedLine,
  legendOf,
  markOfAnswer,
  NOTES_HEADING,
} from "../table/legend.js";
import { isBrief, type Table, tableOf } from "../table/table.js";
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
  /** In a large run, also show the rows that are the same everywhere, the warnings and the reasons for skipped cells. */
  all?: boolean;
  maxBytes?: number;
}

/** About as many as GitHub shows without a scroll bar. */
const MAX_COLUMNS = 8;

const BOLD: readonly Answer["status"][] = ["fail", "flaky", "error", "fixed"];

function answerText(answer: Answer, wording: "label" = "label"): string {
  const text = escapeMarkdown(`${markOfAnswer(answer)} ${answer[wording]}`);
  if (answer.status === "expected" || answer.status === "unknown") return `*${text}*`;
  return BOLD.includes(answer.status) ? `**${text}**` : text;
}

function mainTable({ columns, groups }: Table): string {
  const headings = columns.map(({ heading, expected }) =>
    [...heading.map(escapeMarkdown), ...(expected ? ["*expected, not measured*"] : [])].join("<br>"),
  );
  const rows = groups.flatMap((group) => [
    ...group.rows.map(({ row, cells }) => [
      escapeMarkdown(row.case.id),
      ...cells.map(({ answer, note }) => answerText(answer) + (note ? ` \\[${note}\\]` : "")),
    ]),
    ...(group.folded.length > 0
      ? [[escapeMarkdown(`${group.name || "."}/ (${foldedLine(group)})`), ...columns.map(() => "")]]
      : []),
  ]);
  return rows.length > 0 ? table(["Case", ...headings], rows) : "";
}

function tablesOf(results: Results, grid: Grid, all?: boolean): string[] {
  const whole = tableOf(results, grid, { all, maxColumns: MAX_COLUMNS });
  const notes = whole.notes.map(
    (items, i) =>
      `${i + 1}. ${items.map(({ answer, where }) => `${answerText(answer)} on ${escapeMarkdown(where)}`).join("; ")}`,
  );
  const lists = whole.lists.flatMap(({ row, items }) =>
    items.map(({ answer, where }, i) => [
      i === 0 ? escapeMarkdown(row.case.id) : "",
      escapeMarkdown(where),
      answerText(answer),
    ]),
  );
  const { measured, expected } = legendOf(whole);
  const legend = (lead: string, entries: readonly [string, string][]) =>
    entries.length > 0
      ? `${lead}: ${entries.map(([key, meaning]) => `**${escapeMarkdown(key)}** ${meaning}`).join("; ")}.`
      : "";
  return [
    mainTable(whole),
    notes.length > 0 ? `${NOTES_HEADING}:\n\n${notes.join("\n")}` : "",
    lists.length > 0 ? table(["Case with flags of its own", "Variants", "What happened"], lists) : "",
    legend("Legend", measured),
    legend(EXPECTED_LEGEND, expected),
  ].filter(Boolean);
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
  const tables = tablesOf(results, grid, options.all).map((text, i) =>
    i === 0 ? `### What happened\n\n${text}` : text,
  );
  const notes = notesToShow(grid, alerts, isBrief(grid, options.all)).map(
    ({ heading, lines }) => `### ${heading}\n\n${bullets(lines)}`,
  );
  return joinWithin(
    [
      ...blocks("heading", heading),
      ...blocks("alert", told),
      ...blocks("table", tables),
      ...blocks("note", [bugList(grid), ...notes]),
    ],
    options.maxBytes,
  );
}
