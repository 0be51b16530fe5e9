import path from "node:path";
import { InputError } from "../host/errors.js";
import { listWords, suggest } from "../util/text.js";

/** The value of an option that takes one of a few words, in any letter case. */
export function oneOf<Word extends string>(option: string, typed: string, words: readonly Word[]): Word {
  const word = words.find((each) => each === typed.toLowerCase());
  if (word) return word;
  throw new InputError({ problem: `${option} ${typed}: unknown value`, fix: suggest(typed, words) });
}

const EXTENSIONS: Record<string, string[]> = {
  terminal: [".txt"],
  html: [".html", ".htm"],
  markdown: [".md"],
  junit: [".xml"],
  csv: [".csv"],
  json: [".json"],
  sarif: [".sarif"],
};

export function formatOfFile<Format extends string>(file: string, formats: readonly Format[]): Format {
  const format = formats.find((each) => EXTENSIONS[each]?.includes(path.extname(file).toLowerCase()));
  if (format) return format;
  const endings = formats.flatMap((each) => EXTENSIONS[each]?.[0] ?? []);
  throw new InputError({
    at: { file },
    problem: "its extension names no format",
    fix: `End the name in ${listWords(endings, "or")}.`,
  });
}

export const parseFormat = <Format extends string>(option: string, typed: string, formats: readonly Format[]): Format =>
  oneOf(option, String(typed).replace(/^md$/i, "markdown"), formats);
