import { plural, visible } from "../../core/util/text.js";
import type { Detail } from "../details.js";

/** Text that stays text in a paragraph, a list item, a heading or a table's cell. */
export function escapeMarkdown(text: string): string {
  return visible(text.trim()).replace(/[\\`*_[\]<>|~&$#@]|:(?=\S)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)](?= |$)/gi, "\\$&");
}

/** A fence around the text must be longer than this. */
const longestBacktickRun = (text: string): number =>
  (text.match(/`+/g) ?? []).reduce((max, run) => Math.max(max, run.length), 0);

export function fenced(language: string, text: string): string {
  const fence = "`".repeat(Math.max(longestBacktickRun(text) + 1, 3));
  const lines = text.trimEnd().split("\n");
  return [fence + language, ...lines.map((line) => line.split("\t").map(visible).join("\t")), fence].join("\n");
}

export function code(text: string): string {
  const longest = longestBacktickRun(text);
  const fence = "`".repeat(longest + 1);
  return longest > 0 ? `${fence} ${visible(text)} ${fence}` : `${fence}${visible(text)}${fence}`;
}

/** Only a web address becomes a link, and it shows where it leads. */
export function withLinks(text: string): string {
  const parts = text.split(/(?<=^|\s)(https?:\/\/[\w.~:/?#@!$&'()*+,;=%-]*[\w/])(?=[.,;]?(?:\s|$))/);
  const spaced = (part: string) => part.replace(/\S(?:.*\S)?/s, escapeMarkdown).replace(/\s+/g, " ");
  return parts.map((part, i) => (i % 2 === 1 ? `<${part}>` : spaced(part))).join("");
}

/** A sentence of ours, in which what stands between backticks is code. */
export function withCode(text: string): string {
  const parts = text.split(/`([^`]+)`/);
  return parts.map((part, i) => (i % 2 === 1 ? code(part) : part.replace(/\S(?:.*\S)?/s, escapeMarkdown))).join("");
}

export function detailList(details: readonly Detail[]): string {
  const items = details.map(([heading, lines, form]) => {
    const show = form === "command" ? code : form === "links" ? withLinks : escapeMarkdown;
    return `- **${heading}** ${lines.map(show).join("<br>")}`;
  });
  return items.join("\n");
}

export const bullets = (lines: readonly string[]) => lines.map((line) => `- ${escapeMarkdown(line)}`).join("\n");

export const warnings = (lines: readonly string[]) => lines.map((line) => `> **Note:** ${escapeMarkdown(line)}`);

export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  return [headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** A piece of a page that is kept or cut whole. */
export interface Block {
  /** What to call it when it is cut, such as "table". */
  kind: string;
  text: string;
}

export const blocks = (kind: string, texts: readonly string[]): Block[] =>
  texts.filter(Boolean).map((text) => ({ kind, text }));

const ROOM_TO_SAY_SO = 400;

/** Joins the blocks that fit in `maxBytes`, and says what was cut. What matters most must come first. */
export function joinWithin(all: readonly Block[], maxBytes = Number.POSITIVE_INFINITY): string {
  const kept: string[] = [];
  const cut = new Map<string, number>();
  let room = maxBytes - ROOM_TO_SAY_SO;
  for (const { kind, text } of all) {
    room -= Buffer.byteLength(text) + 2;
    if (room >= 0) kept.push(text);
    else cut.set(kind, (cut.get(kind) ?? 0) + 1);
  }
  const lost = [...cut].map(([kind, count]) => plural(count, kind)).join(", ");
  if (lost) kept.push(`> **Cut to fit:** ${lost}. The results file holds everything.`);
  return `${kept.join("\n\n")}\n`;
}
