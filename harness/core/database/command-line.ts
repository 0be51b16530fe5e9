import path from "node:path";
import { InputError } from "../host/errors.js";
import { isFile, MEGABYTE, readText, shownPath } from "../host/files.js";
import type { Driver } from "../model/axes.js";

// Command lines as text. Only quoting is understood: nothing is expanded, and no shell is involved.

/** As Microsoft's C runtime does: a backslash is special only before a quote. */
export function splitWindows(text: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quoted = false;
  const tokens = /(\\*)"|\\+|\s|[^\\"\s]+/y;
  const lastQuote = text.lastIndexOf('"');
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    // Most of a long command comes after its last quote.
    if (match.index > lastQuote && !quoted && word === undefined)
      return words.concat(text.slice(match.index).match(/[^ \t\r\n]+/g) ?? []);
    const [token, backslashes] = match;
    if (backslashes !== undefined) {
      word = (word ?? "") + "\\".repeat(backslashes.length >> 1);
      if (backslashes.length % 2 === 1) word += '"';
      else if (quoted && text[tokens.lastIndex] === '"') word += text[tokens.lastIndex++];
      else quoted = !quoted;
    } else if (quoted || !/^[ \t\r\n]$/.test(token)) {
      word = (word ?? "") + token;
    } else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}

/** `pieces` matches an escaped character, a string in single quotes or one in double quotes, each in a group. */
function splitAt(pieces: RegExp, text: string, unquote: (single: string, double: string) => string): string[] {
  const words = text.match(new RegExp(`(?:${pieces.source}|[^ \\t\\r\\n])+`, "gs")) ?? [];
  return words.map((word) =>
    word.replace(pieces, (_, escaped, single = "", double = "") => escaped ?? unquote(single, double)),
  );
}

export const splitPosix = (text: string): string[] =>
  splitAt(
    /\\(.)|'([^']*)'|"((?:\\.|[^"\\])*)"/gs,
    text,
    (single, double) => single + double.replace(/\\([\\"$`])/g, "$1"),
  );

/** In a response file of gcc's, a backslash escapes any character, inside quotes too. */
export const splitGnuResponse = (text: string): string[] =>
  splitAt(/\\(.)|'((?:\\.|[^'\\])*)'|"((?:\\.|[^"\\])*)"/gs, text, (single, double) =>
    (single + double).replace(/\\(.)/gs, "$1"),
  );

/** A database's `command`. On Windows, tools from MSYS2 still quote for a POSIX shell, which shows in their single quotes. */
export function splitCommand(command: string, onWindows: boolean): string[] {
  const words = onWindows ? splitWindows(command) : undefined;
  return words && !words.some((word) => /^'[-/.\w]/.test(word)) ? words : splitPosix(command);
}

const MAX_RESPONSE_BYTES = 16 * MEGABYTE;

/** Puts the contents of each `@file` in its place. */
export function expandResponseFiles(
  args: readonly string[],
  cwd: string,
  driver: Driver,
  open: string[] = [],
): string[] {
  return args.flatMap((argument) => {
    if (!argument.startsWith("@")) return argument;
    const file = path.resolve(cwd, argument.slice(1));
    // CMake names one for every C++20 source, and writes it only during the build.
    if (file.endsWith(".modmap") && !isFile(file)) return [];
    if (open.includes(file))
      throw new InputError({ at: { file: shownPath(file) }, problem: "this response file includes itself" });
    const split = driver === "cl" ? splitWindows : splitGnuResponse;
    return expandResponseFiles(split(readText(file, MAX_RESPONSE_BYTES).text), cwd, driver, [...open, file]);
  });
}

const quoteWindows = (word: string) =>
  /^[^\s"]+$/.test(word)
    ? word
    : `"${word.replace(/(\\*)("|$)/g, (_, slashes, quote) => slashes + slashes + (quote && '\\"'))}"`;

/** A response file that the compiler reads back as `args`. */
export function responseFile(args: readonly string[], driver: Driver): Buffer {
  if (driver === "gnu") return Buffer.from(args.map((word) => `"${word.replace(/["\\]/g, "\\$&")}"`).join("\n"));
  // cl.exe limits the length of a line, wants an option's value on the option's line, and reads Unicode only as UTF-16.
  const isWhole = (word = "") => /^[/-][DI]./.test(word);
  const text = args
    .map((word, at) => `${isWhole(args[at - 1]) && isWhole(word) ? "\r\n" : " "}${quoteWindows(word)}`)
    .join("");
  return Buffer.from(`\uFEFF${text}\r\n`, "utf16le");
}
