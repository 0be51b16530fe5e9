import type { Context } from "../../core/options/context.js";
import { type ResultsInput, readParts } from "../../core/options/result-files.js";
import type { Results } from "../../core/results/format.js";
import { mergeRuntimeNotices } from "../../core/results/loaded.js";
import { mergeResults } from "../../core/results/merge.js";

/** Joins shards, or the runs of several machines. */
export function merge(input: ResultsInput, { signal, onNotice }: Context = {}): Results {
  signal?.throwIfAborted();
  const parts = readParts(input);
  const merged = mergeResults(parts);
  for (const { file } of parts.filter(({ results }) => !results.complete)) {
    onNotice?.(`${file} is incomplete: its run was interrupted. The merged file is marked incomplete too.`);
  }
  for (const notice of mergeRuntimeNotices(parts.map(({ results }) => results))) onNotice?.(notice);
  return merged;
}
