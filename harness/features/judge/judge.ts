import { shownPath } from "../../core/host/files.js";
import type { Context } from "../../core/options/context.js";
import { type ResultsInput, readParts } from "../../core/options/result-files.js";
import type { Results } from "../../core/results/format.js";
import { mergeResults } from "../../core/results/merge.js";
import { casesFolderOf, editedCases, pairWithCases } from "../../core/results/past-runs.js";
import { ofCases, rejudge } from "../../core/results/rejudge.js";
import { storedCase } from "../../core/results/stored-case.js";

export interface JudgeOptions extends Context {
  /** The folder of cases; by default the one that the run had. */
  cases?: string;
}

export interface JudgeResult {
  /** All the cells. Those of a case that is gone, or whose probe was edited, keep their old verdicts. */
  results: Results;
  /** Only the cases that were judged again. */
  judged: Results;
  /** The ids of the cases whose probe was edited after the run. */
  edited: string[];
  /** The folder of cases that was used. */
  folder: string;
}

/** Judges saved observations against the cases as they are now, with no compiler. */
export async function judgeResults(input: ResultsInput, options: JudgeOptions = {}): Promise<JudgeResult> {
  options.signal?.throwIfAborted();
  const parts = readParts(input);
  const folder = casesFolderOf(options.cases, parts);
  const runs = pairWithCases(parts, folder, options);

  const again = runs.map(({ file, results, same }) => {
    const current = new Map([...same].map(([id, one]) => [id, storedCase(one)]));
    return { file, results: rejudge(results, current) };
  });
  const results = again.length === 1 && again[0] ? again[0].results : mergeResults(again);
  if (options.cases !== undefined) results.run = { ...results.run, cases: shownPath(options.cases) };
  const ids = new Set(runs.flatMap(({ same }) => [...same.values()].map(({ id }) => id)));
  return { results, judged: ofCases(results, ids), edited: editedCases(runs), folder };
}
