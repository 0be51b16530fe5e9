import type { Results } from "../../core/results/format.js";
import { inChunks } from "../../core/util/collections.js";
import { visible } from "../../core/util/text.js";
import type { Grid } from "../grid.js";
import type { Answer } from "../table/answers.js";
import { EXPECTED_LEGEND, foldedLine, legendOf, markOfAnswer, NOTES_HEADING } from "../table/legend.js";
import { isBrief, type Placed, type Table, type TableCell, tableOf } from "../table/table.js";
import {
  asciiMark,
  flow,
  hang,
  padding,
  paint,
  type Screen,
  STATUS_STYLES,
  type Style,
  widthOf,
  wrap,
} from "./screen.js";

/** A space, a mark and a space stand before each label. */
const GUTTER = 3;
const INDENT = 2;
/** With these most names and labels fit. A longer name gets a line to itself, and a longer label wraps. */
const NAME_WIDTH = 20;
const LABEL_WIDTH = 9;

function styleOf({ status }: Answer): Style | undefined {
  if (status === "expected") return "italic";
  return status === "pass" ? undefined : status === "unknown" || status === "missing" ? "dim" : STATUS_STYLES[status];
}

const noteMark = ({ ascii }: Screen, number: number) =>
  ascii ? `[${number}]` : String(number).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(Number(digit)));

type Wording = "label";

const textOf = (screen: Screen, { answer, note }: TableCell, wording: Wording) =>
  answer[wording] + (note ? noteMark(screen, note) : "");

/** Text to be put at a distance from the left edge. */
interface Box {
  x: number;
  lines: string[];
  style?: Style;
}

/** Puts each box on the first lines where it touches no box before it. */
function arrange(screen: Screen, boxes: readonly Box[]): string[] {
  const lines: { text: string; end: number }[] = [];
  for (const { x, lines: own, style } of boxes) {
    let top = 0;
    while (own.some((_, i) => (lines[top + i]?.end ?? -1) >= x)) top++;
    for (const [i, text] of own.entries()) {
      const { text: before = "", end = 0 } = lines[top + i] ?? {};
      if (text)
        lines[top + i] = { text: before + " ".repeat(x - end) + paint(screen, style, text), end: x + widthOf(text) };
    }
  }
  return Array.from(lines, (line) => line?.text ?? "");
}

/** Starts each width at what most texts need, then spends the room that is left where it fits the most texts whole. */
function fitWidths(needs: readonly number[][], starts: readonly number[], room: number): number[] {
  const widths = needs.map((all, i) => Math.min(Math.max(1, ...all), starts[i] ?? 0));
  for (;;) {
    const spare = room - widths.reduce((sum, width) => sum + width, 0);
    const steps = needs.flatMap((all, index) => {
      const now = widths[index] ?? 0;
      const over = all.filter((need) => need > now);
      return [...new Set(over)]
        .filter((width) => width - now <= spare)
        .map((width) => ({ index, width, gain: over.filter((need) => need <= width).length / (width - now) }));
    });
    const [best] = steps.sort((a, b) => b.gain - a.gain);
    if (!best) return widths;
    widths[best.index] = best.width;
  }
}

function layOut(table: Table, screen: Screen) {
  const { columns, groups } = table;
  const rows = groups.flatMap((group) => group.rows);
  const room = screen.width - GUTTER * columns.length;
  const needsOf = (wording: Wording) => [
    rows.map(({ row }) => INDENT + widthOf(visible(row.name))),
    ...columns.map(({ heading }, i) => [
      ...heading.flatMap((line) => [line, ...line.split(" ")]).map((text) => widthOf(visible(text))),
      ...rows.flatMap(({ cells }) => (cells[i] ? widthOf(visible(textOf(screen, cells[i], wording))) : [])),
    ]),
  ];
  const whole = needsOf("label").reduce((sum, all) => sum + Math.max(0, ...all), 0);
  const wording: Wording = whole <= room ? "label" : "label";
  const [nameWidth = 0, ...widths] = fitWidths(needsOf(wording), [NAME_WIDTH, ...columns.map(() => LABEL_WIDTH)], room);
  let x = nameWidth;
  const placed = columns.map((column, i) => {
    const width = widths[i] ?? 0;
    x += GUTTER + width;
    return { ...column, width, x: x - width };
  });
  const isWhole = needsOf(wording).every(
    (all, i) => i === 0 || Math.max(...all.slice(-rows.length)) <= (widths[i - 1] ?? 0),
  );
  return {
    table,
    wording,
    nameWidth,
    placed,
    fitsWhole: isWhole && x <= screen.width && rows.every(({ row }) => INDENT + widthOf(row.name) <= nameWidth),
  };
}

type Layout = ReturnType<typeof layOut>;

function headingLines({ placed }: Layout, screen: Screen): string[] {
  const [first] = placed;
  const measured = placed.find(({ expected }) => !expected);
  const long = "expected, not measured";
  const banner: Box[] =
    first?.expected && measured
      ? [
          { x: first.x, lines: [first.x + long.length + 1 < measured.x ? long : "expected"], style: "italic" },
          { x: measured.x, lines: ["measured"], style: "bold" },
        ]
      : [];
  const headings = placed.map(({ x, width, heading, expected }): Box => {
    return { x, lines: heading.flatMap((line) => wrap(line, width)), style: expected ? "italic" : "bold" };
  });
  const rules = placed.map(({ x, width }): Box => ({ x, lines: ["-".repeat(width)], style: "dim" }));
  return [banner, headings, rules].flatMap((boxes) => arrange(screen, boxes));
}

/** Breaks a word that is longer than its column with a hyphen, so that the cells of a row stay side by side. */
function cellLines(label: string, note: string, width: number): string[] {
  const lines = wrap(label, width).flatMap((line) => {
    const letters = [...line];
    const parts = Math.ceil(widthOf(line) / Math.max(width - 1, 1));
    if (widthOf(line) <= width) return line;
    return inChunks(letters, Math.ceil(letters.length / parts)).map(
      (part, i, all) => part.join("") + (i < all.length - 1 ? "-" : ""),
    );
  });
  const last = `${lines.at(-1)}${note}`;
  return widthOf(last) <= width ? [...lines.slice(0, -1), last] : [...lines, note];
}

function rowLines(name: string, cells: readonly TableCell[], layout: Layout, screen: Screen): string[] {
  const marks = cells.map(({ answer }) => asciiMark(screen, markOfAnswer(answer)));
  const boxes = layout.placed.flatMap(({ x, width }, i): Box[] => {
    const [cell, mark] = [cells[i], marks[i]];
    if (!cell) return [];
    const [label, note] = [visible(cell.answer[layout.wording]), cell.note ? noteMark(screen, cell.note) : ""];
    // A label may take one place of the next cell's mark, if there is none, to stay whole.
    const room = marks[i + 1] === undefined ? Math.max(width, screen.width - x) : marks[i + 1] ? width : width + 1;
    const style = styleOf(cell.answer);
    return [...(mark ? [{ x: x - 2, lines: [mark], style }] : []), { x, lines: cellLines(label, note, room), style }];
  });
  const title = " ".repeat(INDENT) + visible(name);
  return widthOf(title) > layout.nameWidth
    ? [title, ...arrange(screen, boxes)]
    : arrange(screen, [{ x: 0, lines: [title] }, ...boxes]);
}

function tableLines(layout: Layout, screen: Screen): string[] {
  const { table } = layout;
  const body = table.groups.flatMap((group) => [
    ...(group.name || table.groups.length > 1 ? [paint(screen, "bold", visible(`${group.name || "."}/`))] : []),
    ...group.rows.flatMap(({ row, cells }) => rowLines(row.name, cells, layout, screen)),
    ...(group.folded.length > 0
      ? hang(screen, "  ", `(${foldedLine(group)})`).map((line) => paint(screen, "dim", line))
      : []),
  ]);
  return table.groups.some(({ rows }) => rows.length > 0) ? [...headingLines(layout, screen), ...body] : body;
}

const marked = (screen: Screen, answer: Answer, wording: Wording) =>
  `${asciiMark(screen, markOfAnswer(answer))} ${answer[wording]}`;

function noteLines(notes: readonly Placed[][], screen: Screen): string[] {
  const lines = notes.flatMap((items, i) =>
    items.flatMap(({ answer, where }, at) => {
      const lead = `  ${(at === 0 ? noteMark(screen, i + 1) : "").padEnd(screen.ascii ? 5 : 3)}`;
      return hang(screen, lead, `${marked(screen, answer, "label").trim()} on ${where}`);
    }),
  );
  return lines.length > 0 ? [...wrap(`${NOTES_HEADING}:`, screen.width), ...lines] : [];
}

function listLines({ lists, columns }: Table, screen: Screen): string[] {
  const widest = Math.max(
    0,
    ...lists.flatMap(({ items }) => items.map(({ answer }) => widthOf(visible(answer.label)))),
  );
  const width = 2 + Math.min(widest, 16);
  const lines = lists.flatMap(({ row, items }) => [
    paint(screen, "bold", visible(row.case.id)),
    ...items.flatMap(({ answer, where }) => {
      const label = visible(marked(screen, answer, "label").replace(/^ /, "  "));
      const lead = `  ${label}${padding(label, width)}  `;
      if (widthOf(lead) + 24 <= screen.width) return hang(screen, lead, where, styleOf(answer));
      return [
        ...hang(screen, "  ", label).map((line) => paint(screen, styleOf(answer), line)),
        ...hang(screen, "      on ", where),
      ];
    }),
  ]);
  return lines.length > 0 && columns.length > 0 ? ["Cases with flags of their own:", ...lines] : lines;
}

function legendLines(table: Table, screen: Screen): string[] {
  const { measured, expected } = legendOf(table);
  const entries = (all: readonly [string, string][]) =>
    flow(
      all.map(([key, meaning]) => `${asciiMark(screen, key)}${key.length > 1 ? ":" : ""} ${meaning}`),
      screen.width,
    );
  return [
    ...(measured.length > 0 ? ["Legend:", ...entries(measured)] : []),
    ...(expected.length > 0 ? [...wrap(`${EXPECTED_LEGEND}:`, screen.width), ...entries(expected)] : []),
  ];
}

/** As many columns as hold most labels. A small run gets more if its own labels leave room for them. */
function bestLayout(results: Results, grid: Grid, screen: Screen, all?: boolean): Layout {
  const names = Math.min(NAME_WIDTH, INDENT + Math.max(0, ...grid.rows.map(({ name }) => widthOf(name))));
  const layoutWith = (maxColumns: number) => layOut(tableOf(results, grid, { all, maxColumns }), screen);
  const usual = Math.floor((screen.width - names) / (GUTTER + LABEL_WIDTH));
  const layout = layoutWith(usual);
  const wider = !isBrief(grid) && layout.table.notes.length > 0 ? layoutWith(usual + 1) : undefined;
  return wider?.fitsWhole ? wider : layout;
}

/** The table with its notes and its legend, as blocks of lines. */
export function tableBlocks(results: Results, grid: Grid, screen: Screen, all?: boolean): string[][] {
  const layout = bestLayout(results, grid, screen, all);
  const { table } = layout;
  return [
    tableLines(layout, screen),
    noteLines(table.notes, screen),
    listLines(table, screen),
    legendLines(table, screen),
  ];
}
