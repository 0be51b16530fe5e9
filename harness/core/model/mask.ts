import { parsed } from "./fields.js";

function mistakeIn(pattern: string): string | undefined {
  try {
    return pattern === "" ? "it is empty" : void new RegExp(pattern);
  } catch (error) {
    return String(error).split(": ").at(-1)?.toLowerCase();
  }
}

export const mask = parsed(
  (text) => (mistakeIn(text) === undefined ? text : undefined),
  (text) =>
    `${JSON.stringify(text)} is not a regular expression: ${mistakeIn(text)}\nWrite it as JavaScript does, without the slashes. For example, '\\d+' matches a number.`,
);

/** Each match of each pattern, in their order, becomes `*`. An empty match is left alone, or `\d*` would put a star everywhere. */
export function applyMask(patterns: readonly string[], line: string): string {
  return patterns.reduce((text, pattern) => text.replace(new RegExp(pattern, "g"), (match) => match && "*"), line);
}
