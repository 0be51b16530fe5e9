import { DIALECTS, type Dialect } from "../generate/tree.js";
import { InputError } from "../host/errors.js";
import { choice } from "../model/fields.js";

// What `generate` and `hunt` share.

export interface SeriesOptions {
  seed?: string;
  count?: string;
  dialect?: string;
  out: string;
}

export const LARGEST_SEED = 2 ** 32 - 1;

export function wholeNumber(option: string, text: string, least: number, most: number): number {
  const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
  if (value >= least && value <= most) return value;
  throw new InputError({ problem: `${option} ${text}: expected a whole number from ${least} to ${most}` });
}

export function parseDialects(text: string | undefined): readonly Dialect[] {
  if (text === undefined) return DIALECTS;
  const result = choice("dialect", DIALECTS, { "c++": "cxx", cpp: "cxx" }).safeParse(text);
  if (result.success) return [result.data];
  const [problem, fix] = result.error.issues[0]?.message.split("\n") ?? [];
  throw new InputError({ problem: `--dialect ${text}: ${problem}`, fix });
}
