import path from "node:path";
import { fileURLToPath } from "node:url";
import fastGlob from "fast-glob";
import { loadCases } from "../../harness/cases/load.js";
import type { Results } from "../../harness/results/format.js";
import { readResults } from "../../harness/results/read.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const CASES = loadCases(path.join(ROOT, "cases"), []);

/** The cases that were written to answer a question, as against those that the generator found. */
export const CATALOGUE = CASES.filter(({ id }) => !id.startsWith("found/"));

export const STORED_FILES = fastGlob.sync("*.json", { cwd: path.join(ROOT, "results"), ignore: ["latest.*"] }).sort();

export function stored(file: string): Results {
  return readResults(path.join(ROOT, "results", file));
}
