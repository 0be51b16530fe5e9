import fs from "node:fs";
import { InputError } from "../host/errors.js";
import { unique } from "../util/collections.js";
import type { Results } from "./format.js";
import { readResults } from "./read.js";

/** The compilers, whatever their versions, and the cases that a run covers. */
export function subjectsOf({ variants, cases }: Results): string[] {
  const compilers = variants.map(({ compiler, arch, platform }) => `${compiler} for ${arch} on ${platform}`);
  return [...unique(compilers), ...cases.map(({ id }) => id)];
}

/** A baseline that is missing, or damaged as by a merge conflict, has nothing to tell. */
export function readIfSound(file: string): Results | undefined {
  try {
    return fs.existsSync(file) ? readResults(file) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
