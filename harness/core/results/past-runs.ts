import { loadCases } from "../cases/load.js";
import { type Pairing, pairCases } from "../cases/pair.js";
import { findTests, loadTests, selectTests } from "../cases/tests.js";
import { formatProblem, InputError, type Problem } from "../host/errors.js";
import { isFolder, shownPath } from "../host/files.js";
import type { Case } from "../model/case.js";
import { type Context, optionName } from "../options/context.js";
import { casesFolder, yamlOf } from "../options/locations.js";
import { unique } from "../util/collections.js";
import { firstFew } from "../util/text.js";
import type { Part } from "./merge.js";

// What `judge` and `bless` share: saved results, set beside the cases as they are now.

export type PastRun = Part & Pairing;

const MAX_NAMED = 10;

/** The folder that was given, else the one that the run had if it is here too, else the usual one. */
export function casesFolderOf(given: string | undefined, parts: readonly Part[]): string {
  const [recorded, ...others] = new Set(parts.map(({ results }) => results.run?.cases));
  return casesFolder(given ?? (recorded && others.length === 0 && isFolder(recorded) ? recorded : undefined));
}

function casesOf(parts: readonly Part[], folder: string, select: readonly string[]): Case[] {
  const settings = parts.find(({ results }) => results.run?.tests)?.results.run?.tests;
  if (!settings) return loadCases(folder, select);
  const ids = new Set(parts.flatMap(({ results }) => results.cases.map(({ id }) => id)));
  const tests = findTests([folder]).tests.filter(({ id }) => ids.has(id));
  return loadTests(folder, selectTests(folder, tests, select), settings);
}

/** Says what no longer fits, and throws if nothing does. `select` narrows the cases. */
export function pairWithCases(
  parts: readonly Part[],
  folder: string,
  options: Context & { select?: readonly string[] },
): PastRun[] {
  const { select = [], onNotice } = options;
  const cases = casesOf(parts, folder, select);
  const runs = parts.map((part) => ({ ...part, ...pairCases(part.results.cases, cases) }));
  const problems = runs.flatMap(({ file, changed, gone }): Problem[] => [
    ...changed.map((one) => ({
      at: { file: yamlOf(folder, one) },
      problem: `the probe of ${one.id} has changed since ${file} was written, so its cells there say nothing of it`,
      fix: "Run it again.",
    })),
    ...(gone.length > 0 && select.length === 0
      ? [{ at: { file }, problem: `${shownPath(folder)} has no case ${firstFew(gone, MAX_NAMED).join(", ")}` }]
      : []),
  ]);
  if (runs.every(({ same }) => same.size === 0)) {
    const fix = `Name the folder of these cases with ${optionName(options, "cases")}, or make a snippet a case with \`ehmatrix try --save\`.`;
    const none = { problem: "these results hold none of the cases", fix };
    throw new InputError(runs.some(({ changed }) => changed.length > 0) ? problems : [...problems, none]);
  }
  for (const problem of problems) onNotice?.(formatProblem(problem));
  for (const { file, same } of runs) {
    for (const [id, one] of same)
      if (id !== one.id) onNotice?.(`${id} in ${file} has the probe of ${one.id}, and counts as it.`);
  }
  return runs;
}

export const editedCases = (runs: readonly PastRun[]): string[] =>
  unique(runs.flatMap(({ changed }) => changed.map(({ id }) => id)));
