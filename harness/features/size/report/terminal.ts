import { visible } from "../../../core/util/text.js";
import { shortenName } from "../../../report/short-name.js";
import { hang, joinBlocks, padding, paint, type Screen, widthOf, wrap } from "../../../report/terminal/screen.js";
import type { SizeResult } from "../sizes.js";
import { outlineOf, type Piece } from "./outline.js";

const GAP = "  ";
const MIN_NAME_WIDTH = 24;

/** A path or a C++ name has few spaces, so it also breaks after a slash, a scope or a bracket. */
function wrapName(name: string, width: number): string[] {
  const lines = [""];
  for (const piece of name.split(/(?<=, |::|\/|[(<](?!\.\.\.|\)))|(?= in )/)) {
    const line = lines.at(-1) ?? "";
    if (line && widthOf((line + piece).trimEnd()) > width) lines.push(piece.trimStart());
    else lines[lines.length - 1] = line + piece;
  }
  return lines.map((line) => line.trimEnd());
}

function tableLines(screen: Screen, { headings, rows, namesAreCode }: Extract<Piece, { kind: "table" }>): string[] {
  const all = [headings, ...rows].map((row) => row.map(visible));
  const widths = headings.map((_, column) => Math.max(...all.map((row) => widthOf(row[column] ?? ""))));
  const figuresOf = (row: readonly string[]) =>
    row
      .map((cell, column) => padding(cell, widths[column] ?? 0) + cell)
      .slice(1)
      .join(GAP);
  const lines = all.flatMap(([name = "", ...rest]) => {
    const figures = figuresOf([name, ...rest]);
    const room = Math.max(MIN_NAME_WIDTH, screen.width - widthOf(figures) - 2 * GAP.length);
    // A long name goes last, where it can take more lines.
    const lead = GAP + figures + GAP;
    if (namesAreCode)
      return wrapName(shortenName(name, 2 * room), room).map(
        (line, at) => (at === 0 ? lead : padding("", widthOf(lead))) + line,
      );
    const width = Math.min(room, widths[0] ?? 0);
    const [first = "", ...others] = wrap(name, width);
    return [GAP + first + padding(first, width) + GAP + figures, ...others.map((line) => GAP + line)];
  });
  return lines.map((line, index) => (index === 0 ? paint(screen, "dim", line) : line));
}

function linesOf(screen: Screen, piece: Piece): string[] {
  switch (piece.kind) {
    case "title":
      return wrap(piece.text, screen.width).map((line) => paint(screen, "bold", line));
    case "heading":
      return wrap(`${piece.text}:`, screen.width).map((line) => paint(screen, piece.bad ? "red" : undefined, line));
    case "paragraph":
      return wrap(piece.text, screen.width);
    case "table":
      return tableLines(screen, piece);
    case "list":
      return piece.items.flatMap(({ name, details }) => [
        ...hang(screen, GAP, name),
        ...details.flatMap((detail) => hang(screen, GAP + GAP, detail)),
      ]);
    case "notes":
      return piece.notes.flatMap((note) => hang(screen, "Note: ", note, "dim"));
  }
}

export function renderSizeTerminal(result: SizeResult, screen: Screen): string {
  const blocks: string[][] = [];
  let previous: Piece | undefined;
  for (const piece of outlineOf(result)) {
    const continues = previous?.kind === "heading" || (previous?.kind === "notes" && piece.kind === "notes");
    blocks.push([...((continues && blocks.pop()) || []), ...linesOf(screen, piece)]);
    previous = piece;
  }
  return joinBlocks(blocks);
}
