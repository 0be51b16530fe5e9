import path from "node:path";
import type { Case, Source } from "../../core/model/case.js";
import { choice } from "../../core/model/fields.js";
import { type Context, optionName } from "../../core/options/context.js";
import { type Numeric, parseWord, wholeNumber } from "../../core/options/parse.js";
import { filesOf } from "./cases.js";
import { DIALECTS, type Dialect } from "./tree.js";

/** What `generate` and `hunt` share. */
export interface SeriesOptions extends Context {
  /** The same seed gives the same programs. */
  seed?: Numeric;
  /** How many programs. */
  count?: Numeric;
  /** By default both, in turn. */
  dialect?: Dialect;
  /** The folder to write to. */
  out?: string;
}

export const MAX_SEED = 2 ** 32 - 1;

export const parseSeed = (options: SeriesOptions, otherwise: number): number =>
  wholeNumber(optionName(options, "seed"), options.seed ?? otherwise, MAX_SEED);

export function parseDialects(options: SeriesOptions): readonly Dialect[] {
  const { dialect } = options;
  if (dialect === undefined) return DIALECTS;
  const schema = choice("dialect", DIALECTS, { "c++": "cxx", cpp: "cxx" });
  return [parseWord(schema, `${optionName(options, "dialect")} ${dialect}`, dialect)];
}

export function filesIn(folder: string, one: Case): Source[] {
  return filesOf(one).map((file) => ({ ...file, path: path.join(folder, file.path) }));
}
