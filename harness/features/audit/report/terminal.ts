import { visible } from "../../../core/util/text.js";
import { hang, joinBlocks, paint, type Screen, wrap } from "../../../report/terminal/screen.js";
import type { AuditResult } from "../result.js";
import { type Entry, outlineOf } from "./outline.js";

const MAX_PLACES = 20;
const STYLES = { error: "red", warning: "yellow", note: "blue" } as const;

function linesOf(screen: Screen, { level, title, text, places, more, fix, see }: Entry): string[] {
  return [
    ...(level ? [`${paint(screen, STYLES[level], level)}: ${title}`] : hang(screen, "- ", title)),
    ...(text ? hang(screen, "  ", text) : []),
    // A place stays on one line, where an editor can follow it.
    ...[...places, ...(more ? [more] : [])].map((place) => `    ${visible(place)}`),
    ...(fix ? hang(screen, "  Do:  ", fix, "dim") : []),
    ...(see ? [paint(screen, "dim", "  See: ") + see] : []),
  ];
}

export function renderAuditTerminal(result: AuditResult, screen: Screen): string {
  const { summary, sections } = outlineOf(result, MAX_PLACES);
  return joinBlocks([
    ...summary.map((paragraph) => wrap(paragraph, screen.width)),
    ...sections.flatMap(({ heading, entries }) => {
      const blocks = entries.map((entry) => linesOf(screen, entry));
      return entries[0]?.level ? blocks : [[paint(screen, "bold", `${heading}:`), ...blocks.flat()]];
    }),
  ]);
}
