import path from "node:path";
import { isSameFile, namesIn, shownPath } from "../core/host/files.js";
import { casesFolder } from "../core/options/locations.js";
import { isBundled } from "../core/options/own-cases.js";
import { readIfSound, subjectsOf } from "../core/results/baseline.js";
import { failures, type Strictness } from "../core/results/failing.js";
import type { Cell, Results } from "../core/results/format.js";
import type { Part } from "../core/results/merge.js";
import { withCommand } from "./advice.js";
import { quoteArgument } from "./links.js";

// The `bless` command that turns a red run green, for `run` and `diff` to print.

const hasOwnCases = ({ run }: Results) => !isBundled(casesFolder(run?.cases), run?.cases !== undefined);

const isKnownBug = ({ verdict, suspects }: Cell) => verdict === "fail" && suspects?.some(({ confirmed }) => confirmed);

/** The end of a sentence that starts with "To accept this, ". */
export function howToAccept({ file, results }: Part, baseline: string | undefined, inCi = false): string {
  const forWindows = results.variants.some(({ platform }) => platform === "windows");
  const isShard = results.run?.shard !== undefined;
  const source = isShard ? path.posix.join(path.posix.dirname(file), "*.json") : file;
  const words = [
    source.startsWith("-") ? `./${source}` : source,
    ...(results.cells.some((cell) => cell.verdict === "fail" && !isKnownBug(cell)) && hasOwnCases(results)
      ? ["--override"]
      : []),
    ...(baseline === undefined ? [] : ["--baseline", shownPath(baseline)]),
  ];
  const command = `ehmatrix bless ${words.map((word) => quoteArgument(word, forWindows)).join(" ")}`;
  const download = isShard ? "download the results of every shard" : `download this job's results as ${file}`;
  if (inCi) return withCommand(`${download}, run this command, and commit what it changes:`, command);
  return withCommand(`run this command${isShard ? " on the results of every shard" : ""}:`, command);
}

/** The one baseline*.json beside the results that has the same compilers and cases. Another machine's is never offered. */
function baselineBeside({ file, results }: Part): string | undefined {
  const subjects = (some: Results | undefined) => some && JSON.stringify(subjectsOf(some).sort());
  const folder = path.dirname(file);
  const [only, another] = namesIn(folder)
    .filter((name) => /^baseline.*\.json$/i.test(name))
    .map((name) => path.join(folder, name))
    .filter((other) => !isSameFile(other, file) && subjects(readIfSound(other)) === subjects(results));
  return another === undefined ? only : undefined;
}

/** For a run that was saved in `file`. Undefined if it has no failure that blessing would cure. */
export function adviceOnAccepting(results: Results, file: string, options: Strictness & { inCi?: boolean }) {
  const curable = failures(results, options).some(({ verdict }) => ["fail", "new", "fixed"].includes(verdict));
  if (!curable || !results.complete || !hasOwnCases(results)) return undefined;
  const part = { file: shownPath(file), results };
  const aim = failures(results, options).every(isKnownBug) ? "record the known bug" : "accept what was observed";
  return `To ${aim}, ${howToAccept(part, baselineBeside(part), options.inCi)}`;
}
