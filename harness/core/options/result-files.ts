import fs from "node:fs";
import path from "node:path";
import glob from "fast-glob";
import { gather, InputError } from "../host/errors.js";
import { shownPath, slashed } from "../host/files.js";
import type { Results } from "../results/format.js";
import { mergeResults, type Part } from "../results/merge.js";
import { readResults } from "../results/read.js";
import { groupBy } from "../util/collections.js";
import { compareText } from "../util/text.js";

/** Only `*`, `?` and `{a,b}` are special, since Windows paths hold backslashes, brackets and parentheses. */
function expand(operand: string): string[] {
  const parts = slashed(operand).split("/");
  const first = parts.findIndex((part) => /[*?]|\{.*,.*\}/.test(part));
  if (first < 0 || fs.existsSync(operand)) return [operand];
  const folder = first === 0 ? "." : `${parts.slice(0, first).join("/")}/`;
  const pattern = parts
    .slice(first)
    .join("/")
    .replace(/[()[\]!]/g, "\\$&");
  const found = glob.sync(pattern, {
    cwd: folder,
    suppressErrors: true,
    caseSensitiveMatch: process.platform !== "win32",
  });
  if (found.length === 0) throw new InputError({ problem: `no file matches ${operand}` });
  return found.sort(compareText).map((file) => path.join(folder, file));
}

/** Expands globs, which cmd and PowerShell leave to the program. A file that is named twice counts once. */
export function expandFiles(operands: readonly string[]): string[] {
  const files = gather(operands.map((operand) => () => expand(operand))).flat();
  return [...groupBy(files, (file) => path.resolve(file)).values()].map(([file]) => file);
}

/** Results, the path or glob of results files, or a list of those. */
export type ResultsInput = Results | string | readonly (Results | string)[];

export function readParts(input: ResultsInput): Part[] {
  const items = [input].flat();
  const given = items.flatMap((results, index) =>
    typeof results === "string" ? [] : { file: `part ${index + 1}`, results },
  );
  const files = expandFiles(items.filter((item) => typeof item === "string"));
  return [...given, ...gather(files.map((file) => () => ({ file: shownPath(file), results: readResults(file) })))];
}

/** One file as it is, since a shard may be looked at alone; or the merge of several. `name` serves where no path does. */
export function readAsOne(input: ResultsInput, name = "the results"): Part {
  const parts = readParts(input);
  const [only, another] = parts;
  if (!only || another) return { file: typeof input === "string" ? input : name, results: mergeResults(parts) };
  return typeof input === "string" ? only : { ...only, file: name };
}
