import fs from "node:fs";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { filesOf, generated } from "../../generate/cases.js";
import { gather, InputError } from "../../host/errors.js";
import { checkWritable, MEGABYTE, readText, shownPath, writeWhole } from "../../host/files.js";
import type { Source } from "../../model/case.js";
import { plural, visible } from "../../model/text.js";
import type { Command } from "../command.js";
import { print } from "../output.js";
import { LARGEST_SEED, parseDialects, type SeriesOptions, wholeNumber } from "../series.js";

const MOST_CASES = 10_000;

/** The files that are not there yet. One that is there with other text may hold someone's work, so it stops us. */
function missingOf(files: Source[]): Source[] {
  const there = new Set(files.filter((file) => fs.existsSync(file.path)));
  const [first, ...others] = [...there].filter((file) => readText(file.path, MEGABYTE).text !== file.text);
  if (!first) return files.filter((file) => !there.has(file));
  throw new InputError({
    at: { file: shownPath(first.path) },
    problem: `generate would replace this file${others.length > 0 ? ` and ${others.length} more` : ""} with other text`,
    fix: "Nothing was written. Give --out another folder, or remove what is in the way.",
  });
}

const generate: Command<Required<SeriesOptions>> = async (_, options, signal) => {
  const [seed, count, dialects] = gather([
    () => wholeNumber("--seed", options.seed, 0, LARGEST_SEED),
    () => wholeNumber("--count", options.count, 1, MOST_CASES),
    () => parseDialects(options.dialect),
  ]);
  const files: Source[] = [];
  for (let position = 0; position < count; position++) {
    // Lets Ctrl-C through.
    await setImmediate(undefined, { signal });
    const own = filesOf(generated({ seed, dialects }, position).case);
    files.push(...own.map((file) => ({ ...file, path: path.join(options.out, file.path) })));
  }
  const missing = missingOf(files);
  for (const file of missing) checkWritable(file.path);
  for (const file of missing) {
    signal.throwIfAborted();
    await writeWhole(file.path, file.text);
  }
  const folder = visible(shownPath(options.out));
  const kept = files.length - missing.length;
  print(`${plural(count, "case")} in ${folder}${kept > 0 ? ` (${kept} of the files were there already)` : ""}.`);
  print(`Run them with: ehmatrix run --cases ${/^[\w./:-]+$/.test(folder) ? folder : `"${folder}"`}`);
  return 0;
};
export default generate;
