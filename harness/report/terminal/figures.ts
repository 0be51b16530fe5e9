import { visible } from "../../core/util/text.js";
import { padding, paint, type Screen, widthOf } from "./screen.js";

/** A small table of numbers, each row with a name. Where it is too wide, each name takes a line of its own. */
export function figureLines(
  screen: Screen,
  headings: readonly string[],
  rows: readonly [string, string[]][],
): string[] {
  const all: [string, readonly string[]][] = [["", headings], ...rows];
  const widths = headings.map((_, i) => Math.max(...all.map(([, cells]) => widthOf(cells[i] ?? ""))));
  const nameWidth = Math.max(...rows.map(([name]) => widthOf(visible(name))));
  const fits = widths.reduce((sum, width) => sum + width + 2, nameWidth + 2) <= screen.width;
  return all.flatMap(([raw, cells], row) => {
    const name = visible(raw);
    const figures = cells.map((cell, i) => `  ${padding(cell, widths[i] ?? 0)}${cell}`).join("");
    const painted = paint(screen, row === 0 ? "bold" : undefined, figures);
    return fits ? `  ${name}${padding(name, nameWidth)}${painted}` : [...(name ? [`  ${name}`] : []), `  ${painted}`];
  });
}
