import { visible } from "../core/util/text.js";
import { code, escapeMarkdown } from "./markdown/text.js";
import { wrap } from "./terminal/screen.js";

// Advice is sentences, and commands on lines of their own. A command is never wrapped, so that it can be copied.

const INDENT = "  ";

export const withCommand = (sentence: string, command: string): string => `${sentence}\n${INDENT}${visible(command)}`;

export function adviceLines(advice: string | undefined, width: number): string[] {
  return (advice?.split("\n") ?? []).flatMap((line) => (line.startsWith(INDENT) ? visible(line) : wrap(line, width)));
}

export function adviceParts(advice: string | undefined): { text: string; isCommand: boolean }[] {
  return (advice?.split("\n") ?? []).map((line) => ({ text: line.trim(), isCommand: line.startsWith(INDENT) }));
}

export function adviceMarkdown(advice?: string): string {
  return adviceParts(advice)
    .map(({ text, isCommand }) => (isCommand ? code(text) : escapeMarkdown(text)))
    .join("\n\n");
}
