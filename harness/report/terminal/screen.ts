import { styleText } from "node:util";
import stringWidth from "string-width";
import { visible } from "../../core/util/text.js";
import type { Detail } from "../details.js";
import { STATUSES, type Status } from "../status.js";

/** The terminal that text is made for. */
export interface Screen {
  width: number;
  colour: boolean;
  /** For a console whose font or code page lacks the cross. */
  ascii?: boolean;
}

export const FILE_SCREEN: Screen = { width: 80, colour: false };

export type Style = "bold" | "italic" | "dim" | "green" | "yellow" | "cyan" | "blue" | "red" | "magenta";

export const STATUS_STYLES: Record<Status, Style> = {
  pass: "green",
  known: "yellow",
  wine: "cyan",
  fixed: "cyan",
  new: "blue",
  skipped: "dim",
  untested: "magenta",
  fail: "red",
  flaky: "magenta",
  error: "red",
};

export function paint({ colour }: Screen, style: Style | undefined, text: string): string {
  return colour && style && text ? styleText(style, text, { validateStream: false }) : text;
}

export const asciiMark = ({ ascii }: Screen, mark: string): string => (ascii ? mark.replace("✗", "X") : mark);

export const markOf = (screen: Screen, status: Status): string => asciiMark(screen, STATUSES[status].mark);

export const widthOf = (text: string): number => (/^[ -~✗]*$/.test(text) ? text.length : stringWidth(text));

export const padding = (text: string, width: number): string => " ".repeat(Math.max(0, width - widthOf(text)));

/** The pieces between which a line may break. A name breaks at its hyphens only where it cannot fit whole. */
export function piecesOf(text: string, width: number): string[] {
  return text
    .split(/(?<= )(?=\S)/)
    .flatMap((word) => (widthOf(word.trimEnd()) > width && !/[/:]/.test(word) ? word.split(/(?<=\w[-_])/) : word));
}

/** Makes the text safe to show and breaks it into lines. A link or a path stays whole, even where it is too long. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let line = "";
  for (const piece of piecesOf(visible(text), width)) {
    if (line.trim() && widthOf((line + piece).trimEnd()) > width) {
      lines.push(line.trimEnd());
      line = "";
    }
    line += piece;
  }
  return [...lines, line.trimEnd()];
}

/** `lead` starts the first line, and the others hang under its end. */
export function hang(screen: Screen, lead: string, text: string, style?: Style): string[] {
  const indent = widthOf(lead);
  return wrap(text, Math.max(screen.width - indent, 20)).map(
    (line, i) => (i === 0 ? paint(screen, style, lead) : " ".repeat(indent)) + line,
  );
}

export function detailLines(screen: Screen, details: readonly Detail[]): string[] {
  const column = Math.max(10, ...details.map(([heading, lines]) => (lines.length > 0 ? widthOf(heading) + 2 : 0)));
  return details.flatMap(([heading, lines, form]) =>
    lines.flatMap((line, i) => {
      const lead = `  ${(i === 0 ? visible(heading) : "").padEnd(column)}`;
      // A command must stay on one line, or it cannot be pasted.
      return form === "command" ? paint(screen, "dim", lead) + visible(line) : hang(screen, lead, line, "dim");
    }),
  );
}

/** Joins blocks of lines with an empty line between them. */
export function joinBlocks(blocks: readonly (readonly string[])[]): string {
  const filled = blocks.filter((block) => block.length > 0);
  return `${filled.map((block) => block.join("\n")).join("\n\n")}\n`;
}
