import path from "node:path";
import { fileURLToPath } from "node:url";
import fastGlob from "fast-glob";
import { bundledKnownBugs } from "../../harness/core/cases/known-bugs.js";
import { loadCases } from "../../harness/core/cases/load.js";
import type { Results } from "../../harness/core/results/format.js";
import { readResults } from "../../harness/core/results/read.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const CASES = loadCases(path.join(ROOT, "cases"), []);

export const BUGS = bundledKnownBugs();

/** The cases that were written to answer a question, as against those that the generator found. */
export const CATALOGUE = CASES.filter(({ id }) => !id.startsWith("found/"));

/** A baseline is a run on one of GitHub's runners, which the workflow compares with. It is none of the stored runs. */
export const storedRunsIn = (cwd: string) => fastGlob.sync("*.json", { cwd, ignore: ["latest.*", "baseline*"] }).sort();

export const STORED_FILES = storedRunsIn(path.join(ROOT, "results"));

export function stored(file: string): Results {
  return readResults(path.join(ROOT, "results", file));
}

/** The runs that scripts/import.js has stored. A rule may contradict them until someone corrects it. */
export const WINDOWS_FILES = fastGlob.sync("windows/*.json", { cwd: path.join(ROOT, "results") }).sort();
