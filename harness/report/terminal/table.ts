import type { Results } from "../../core/results/format.js";
import { unique } from "../../core/util/collections.js";
import { visible } from "../../core/util/text.js";
import type { Grid } from "../grid.js";
import type { Answer } from "../table/answers.js";
import { foldedLine, legendOf, markOfAnswer, placeOf } from "../table/legend.js";
import type { FoundingTable } from "../table/overview.js";
import { type List, type Table, tablesOf } from "../table/table.js";
import { asciiMark, hang, padding, paint, type Screen, STATUS_STYLES, type Style, widthOf, wrap } from "./screen.js";

/** A column is so wide that no label takes more lines than this. */
const LINES_OF_A_CELL = 2;
/** A name on a line of its own is harder to follow than a label on two. */
const COST_OF_A_NAME_LINE = 4;
/** A list's labels are aligned up to this width. */
const LIST_LABEL_WIDTH = 26;

function styleOf({ status }: Answer): Style | undefined {
  if (status === "expected") return "italic";
  return status === "pass" ? undefined : status === "unknown" || status === "missing" ? "dim" : STATUS_STYLES[status];
}

/** Answers under headings, with a name at the start of each line. */
interface Sheet {
  columns: { heading: string[]; style: Style }[];
  rows: { name: string; cells: Answer[] }[];
}

const longest = (texts: readonly string[]) => Math.max(0, ...texts.map((text) => widthOf(visible(text))));

/** The least width at which no word of these is broken, and none of them takes more than `lines` lines. */
function narrowest(texts: readonly string[], lines = Number.POSITIVE_INFINITY): number {
  let width = longest(texts.flatMap((text) => text.split(" ")));
  while (texts.some((text) => wrap(text, width).length > lines)) width++;
  return width;
}

/** Each column's texts, and the room before them. A mark stands nearer to its own cell than to the one before. */
function needsOf({ columns, rows }: Sheet) {
  return columns.map(({ heading }, i) => {
    const answers = rows.flatMap(({ cells }) => cells[i] ?? []);
    const labels = answers.map(({ label }) => label);
    const least = Math.max(narrowest(heading), narrowest(unique(labels), LINES_OF_A_CELL));
    return { texts: [...heading, ...labels], least, gutter: 3 + longest(answers.map(markOfAnswer)) };
  });
}

const sum = (numbers: readonly number[]) => numbers.reduce((total, number) => total + number, 0);

const leastWidthOf = (sheet: Sheet) => sum(needsOf(sheet).map(({ least, gutter }) => least + gutter));

interface Stretch {
  least: number;
  most: number;
  linesAt: (width: number) => number;
}

const wrapping = (texts: readonly string[], least: number): Stretch => ({
  least,
  most: longest(texts),
  linesAt: (width) => sum(texts.map((text) => wrap(text, width).length)),
});

/** Starts each column at its least width, then spends the room that is left where it saves the most lines. */
function fitWidths(columns: readonly Stretch[], room: number): number[] {
  const widths = columns.map(({ least }) => least);
  const lines = columns.map(({ least, most, linesAt }) =>
    Array.from({ length: Math.max(Math.min(most, room) - least, 0) + 1 }, (_, more) => linesAt(least + more)),
  );
  for (;;) {
    const spare = room - sum(widths);
    const steps = columns.flatMap(({ least }, index) => {
      const [now = 0, ...wider] = lines[index]?.slice((widths[index] ?? 0) - least) ?? [];
      return wider.map((count, i) => ({ index, more: i + 1, gain: (now - count) / (i + 1) }));
    });
    const [best] = steps.filter(({ more, gain }) => more <= spare && gain > 0).sort((a, b) => b.gain - a.gain);
    if (!best) return widths;
    widths[best.index] = (widths[best.index] ?? 0) + best.more;
  }
}

/** Text to be put at a distance from the left edge. */
interface Box {
  x: number;
  lines: string[];
  style?: Style;
}

/** The boxes come from left to right, and do not touch. */
function sideBySide(screen: Screen, boxes: readonly Box[]): string[] {
  return Array.from({ length: Math.max(...boxes.map(({ lines }) => lines.length)) }, (_, i) => {
    let [line, end] = ["", 0];
    for (const { x, lines, style } of boxes) {
      const text = lines[i];
      if (text) [line, end] = [line + " ".repeat(x - end) + paint(screen, style, text), x + widthOf(text)];
    }
    return line;
  });
}

/** `leastName` is the width below which names may not wrap. With 0, one that is too long has a line to itself. */
function layOut(sheet: Sheet, screen: Screen, leastName = 0) {
  const needs = needsOf(sheet);
  const allNames = sheet.rows.map(({ name }) => name);
  const overflowing = (width: number) => COST_OF_A_NAME_LINE * allNames.filter((one) => longest([one]) > width).length;
  const [nameWidth = 0, ...widths] = fitWidths(
    [
      { ...wrapping(allNames, leastName), ...(leastName === 0 && { linesAt: overflowing }) },
      ...needs.map(({ texts, least }) => wrapping(texts, least)),
    ],
    screen.width - sum(needs.map(({ gutter }) => gutter)),
  );
  let end = nameWidth;
  const placed = sheet.columns.map((column, i) => {
    const [x, width] = [end + (needs[i]?.gutter ?? 0), widths[i] ?? 0];
    end = x + width;
    return { ...column, x, width };
  });
  const rowLines = ({ name, cells }: Sheet["rows"][number]) => {
    const boxes = cells.flatMap((answer, i): Box[] => {
      const { x = 0, width = 0 } = placed[i] ?? {};
      const [mark, style] = [asciiMark(screen, markOfAnswer(answer)), styleOf(answer)];
      return [
        { x: x - 1 - mark.length, lines: [mark], style },
        { x, lines: wrap(answer.label, width), style },
      ];
    });
    const names = leastName > 0 ? wrap(name, nameWidth) : [visible(name)];
    if (longest(names) > nameWidth) return [...names, ...sideBySide(screen, boxes)];
    return sideBySide(screen, [{ x: 0, lines: names }, ...boxes]);
  };
  const headings = placed.map(({ heading, width, ...box }) => ({
    ...box,
    lines: heading.flatMap((line) => wrap(line, width)),
  }));
  const rules = placed.map(({ x, width }): Box => ({ x, lines: ["-".repeat(width)], style: "dim" }));
  return { head: [headings, rules].flatMap((boxes) => sideBySide(screen, boxes)), rows: sheet.rows.map(rowLines) };
}

const legendLines = (answers: readonly Answer[], screen: Screen) =>
  legendOf(answers).flatMap((text) => wrap(asciiMark(screen, text), screen.width));

const sheetOf = ({ columns, rows }: Table): Sheet => ({
  columns: columns.map(({ heading, expected }) =>
    expected ? { heading: [...heading, "expected"], style: "italic" } : { heading, style: "bold" },
  ),
  rows: rows.map(({ row, cells }) => ({ name: `  ${row.name}`, cells })),
});

function tableLines(table: Table, screen: Screen): string[] {
  const { head, rows } = layOut(sheetOf(table), screen);
  const body = table.rows.flatMap(({ row: { group } }, i) => [
    ...(group === (table.rows[i - 1]?.row.group ?? "") ? [] : [paint(screen, "bold", visible(`${group || "."}/`))]),
    ...(rows[i] ?? []),
  ]);
  const answers = table.rows.flatMap(({ cells }) => cells);
  return [...head, ...body, ...legendLines(answers, screen)];
}

function listLines({ row, items }: List, screen: Screen): string[] {
  const width = Math.min(longest(items.map(({ answer }) => answer.label)), LIST_LABEL_WIDTH);
  const lines = items.flatMap((item) => {
    const { answer } = item;
    const label = visible(answer.label);
    const mark = answer.evidence ? "" : asciiMark(screen, markOfAnswer(answer));
    const lead = `  ${mark.padEnd(2)}${label}${padding(label, width)}  `;
    if (widthOf(label) <= width && widthOf(lead) <= screen.width / 2)
      return hang(screen, lead, placeOf(item), styleOf(answer));
    return [
      ...hang(screen, `  ${mark.padEnd(2)}`, label).map((line) => paint(screen, styleOf(answer), line)),
      ...hang(screen, "      on ", placeOf(item)),
    ];
  });
  return [paint(screen, "bold", visible(row.case.id)), ...lines];
}

/** Each table with its legend, then the cases that are lists, as blocks of lines. */
export function tableBlocks(results: Results, grid: Grid, screen: Screen, all?: boolean): string[][] {
  const fits = (table: Table) => leastWidthOf(sheetOf(table)) <= screen.width;
  const { tables, lists, folded } = tablesOf(results, grid, { all, fits });
  return [
    ...tables.map((table) => tableLines(table, screen)),
    lists.flatMap((list) => listLines(list, screen)),
    folded.length > 0 ? wrap(foldedLine(folded), screen.width) : [],
  ];
}

export function foundingLines({ probes, lines }: FoundingTable, screen: Screen): string[] {
  const sheet: Sheet = {
    columns: probes.map(({ heading }) => ({ heading: [heading], style: "bold" })),
    rows: lines.map(({ who, expected, cells }) => ({ name: expected ? `${who} (expected)` : who, cells })),
  };
  const names = sheet.rows.map(({ name }) => name);
  // On a narrow screen, a name has a line to itself.
  const leastName = Math.min(narrowest(names, LINES_OF_A_CELL), screen.width - leastWidthOf(sheet));
  const { head, rows } = layOut(sheet, screen, leastName >= narrowest(names, LINES_OF_A_CELL + 1) ? leastName : 0);
  const answers = lines.flatMap(({ cells }) => cells);
  return [...head, ...rows.flat(), ...legendLines(answers, screen)];
}
