import fs from "node:fs";
import { setImmediate } from "node:timers/promises";
import { gather, InputError } from "../../core/host/errors.js";
import { checkWritable, MEGABYTE, readText, shownPath, writeAtomically } from "../../core/host/files.js";
import type { Source } from "../../core/model/case.js";
import { optionName } from "../../core/options/context.js";
import { wholeNumber } from "../../core/options/parse.js";
import { generated } from "./cases.js";
import { filesIn, parseDialects, parseSeed, type SeriesOptions } from "./series.js";

export interface GenerateOptions extends SeriesOptions {
  /** Counts the files that have been written. */
  onProgress?: (progress: { done: number; total: number }) => void;
}

export interface GenerateResult {
  folder: string;
  /** The ids of the cases. */
  cases: string[];
  /** The files that were there already, with the same text. */
  kept: string[];
}

const DEFAULT_COUNT = 20;
const MAX_CASES = 10_000;

/** The files that are not there yet. One that is there with other text may hold someone's work, so it stops us. */
function missingOf(files: Source[], outOption: string): Source[] {
  const there = new Set(files.filter((file) => fs.existsSync(file.path)));
  const [first, ...others] = [...there].filter((file) => readText(file.path, MEGABYTE).text !== file.text);
  if (!first) return files.filter((file) => !there.has(file));
  throw new InputError({
    at: { file: shownPath(first.path) },
    problem: `generate would replace this file${others.length > 0 ? ` and ${others.length} more` : ""} with other text`,
    fix: `Nothing was written. Name another folder with ${outOption}, or remove what is in the way.`,
  });
}

/** Writes random programs as cases, each expecting what the language's rules say. */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const { out: folder = "generated", signal } = options;
  const [seed, count, dialects] = gather([
    () => parseSeed(options, 1),
    () => wholeNumber(optionName(options, "count"), options.count ?? DEFAULT_COUNT, MAX_CASES),
    () => parseDialects(options),
  ]);
  // Nothing else here waits, so an abort would go unheard.
  const pause = () => setImmediate(undefined, { signal });
  const [cases, files]: [string[], Source[]] = [[], []];
  for (let position = 0; position < count; position++) {
    await pause();
    const one = generated({ seed, dialects }, position).case;
    cases.push(one.id);
    files.push(...filesIn(folder, one));
  }
  const missing = new Set(missingOf(files, optionName(options, "out")));
  for (const file of missing) checkWritable(file.path);
  for (const [index, file] of [...missing].entries()) {
    await pause();
    await writeAtomically(file.path, file.text);
    options.onProgress?.({ done: index + 1, total: missing.size });
  }
  return { folder, cases, kept: files.filter((file) => !missing.has(file)).map((file) => shownPath(file.path)) };
}
