import { buildCacheFolder, openBuildCache } from "../../core/build/cache.js";
import { causeOf, InputError } from "../../core/host/errors.js";
import { remove } from "../../core/host/remove.js";
import type { Context } from "../../core/options/context.js";
import { removePrefixes } from "../../wine/prefix.js";

export interface CleanOptions extends Context {
  /** Removes the Wine prefixes too. */
  all?: boolean;
}

export interface CleanResult {
  folder: string;
  bytes: number;
  prefixes: string[];
}

/** Empties the build cache. What `setup` installed stays. */
export async function clean({ all, signal = new AbortController().signal }: CleanOptions = {}): Promise<CleanResult> {
  const folder = buildCacheFolder();
  const bytes = openBuildCache().bytes();
  try {
    remove(folder, 5);
  } catch (error) {
    throw new InputError({ at: { file: folder }, problem: `cannot empty the build cache: ${causeOf(error)}` });
  }
  return { folder, bytes, prefixes: all ? await removePrefixes(signal) : [] };
}
