import { blocks, code, escapeMarkdown, joinWithin } from "../../../report/markdown/text.js";
import type { AuditResult } from "../result.js";
import { type Entry, outlineOf } from "./outline.js";

const MAX_PLACES = 100;

function textOf({ level, title, text = "", places, more, fix = "", see }: Entry): string {
  const items = [...places.map(code), ...(more ? [more] : [])];
  if (!level) return [`- ${escapeMarkdown(title)}`, ...items.map((item) => `  - ${item}`)].join("\n");
  return [
    `#### ${level}: ${escapeMarkdown(title)}`,
    escapeMarkdown(text),
    items.map((item) => `- ${item}`).join("\n"),
    `**What to do:** ${escapeMarkdown(fix)}${see ? ` To see the effect, run ${code(see)}.` : ""}`,
  ].join("\n\n");
}

export function renderAuditMarkdown(result: AuditResult, maxBytes?: number): string {
  const { summary, sections } = outlineOf(result, MAX_PLACES);
  const body = sections.flatMap(({ heading, entries }) =>
    entries[0]?.level
      ? blocks("finding", [`### ${heading}`, ...entries.map(textOf)])
      : blocks("section", [`### ${heading}\n\n${entries.map(textOf).join("\n")}`]),
  );
  return joinWithin([...blocks("summary", ["## ehmatrix audit", ...summary.map(escapeMarkdown)]), ...body], maxBytes);
}
