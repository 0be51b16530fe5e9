import type { Diff } from "../../core/results/diff.js";
import { adviceLines } from "../advice.js";
import { figureLines } from "../terminal/figures.js";
import { detailLines, hang, joinBlocks, paint, type Screen, type Style, wrap } from "../terminal/screen.js";
import { sectionLines } from "../terminal/sections.js";
import { type ChangeWord, wordHeading } from "./change-words.js";
import { SIZE_SECTION, sectionsOf, sizeRows } from "./sections.js";
import { summariseDiff } from "./summary.js";

const STYLES: Record<ChangeWord, Style> = {
  regression: "red",
  changed: "yellow",
  fix: "green",
  differs: "bold",
  "crash gone": "yellow",
  wine: "blue",
};

/** `title` says what was compared, such as the names of the files. */
export function renderDiffTerminal(diff: Diff, title: string, screen: Screen & { advice?: string }): string {
  const lines = (style: Style, text: string) => wrap(text, screen.width).map((line) => paint(screen, style, line));
  const summary = summariseDiff(diff);
  const sizes = sizeRows(summary);
  return joinBlocks([
    [...lines("bold", title), ...detailLines(screen, summary.sides)],
    ...summary.folds.map((fold) => [
      ...hang(screen, `${wordHeading(fold.word)} `, fold.title, STYLES[fold.word]),
      ...detailLines(screen, fold.details),
    ]),
    ...sectionsOf(summary).map((section) => sectionLines(section, screen)),
    sizes.length > 0
      ? [
          ...lines("bold", `${SIZE_SECTION.heading}:`),
          ...figureLines(screen, SIZE_SECTION.columns, sizes),
          ...hang(screen, "  ", SIZE_SECTION.caveat),
        ]
      : [],
    [...summary.caveats.flatMap((caveat) => lines("yellow", caveat)), ...lines("bold", summary.headline)],
    adviceLines(screen.advice, screen.width),
  ]);
}
