import type { Shard } from "../../core/cells/plan.js";
import { gather, InputError } from "../../core/host/errors.js";
import { shownPath, slashed } from "../../core/host/files.js";
import { type BuildOptions, parseRepeat, runCases, sessionOptions } from "../../core/options/build-options.js";
import { optionName } from "../../core/options/context.js";
import { casesFolder, matrixFile, yamlOf } from "../../core/options/locations.js";
import type { Numeric } from "../../core/options/parse.js";
import type { Strictness } from "../../core/results/failing.js";
import type { Results, StoredCase } from "../../core/results/format.js";
import { writeResults } from "../../core/results/write.js";
import { checkDestination } from "../../report/overwriting.js";
import { checkReports, writeReports } from "../../report/write.js";
import { foundingProbesFirst } from "./preview.js";
import { loadSuite, type SuiteOptions } from "./suite.js";
import "../../wine/index.js";

export { failures } from "../../core/results/failing.js";

/** `strict` and `failOnUntested` decide what the reports show as failures. */
export interface RunOptions extends BuildOptions, SuiteOptions, Strictness {
  /** How many times each program runs. */
  repeat?: Numeric;
  /** Takes what a program did last time in place of running it, if it, its runtime and the host are unchanged. */
  reuse?: boolean;
  /** Runs only one part of the cases: "2/4" is the second of four. */
  shard?: `${number}/${number}`;
  /** The results file to write. Without it none is written. */
  out?: string;
  /** Reports to write, each in the format that its extension names. */
  report?: readonly string[];
  /** Makes those reports show every case, and long output whole. */
  all?: boolean;
  /** In a run of the catalogue, receives the results of the four founding probes as soon as they have finished. */
  onFoundingProbes?: (results: Results) => void;
  /** Receives the results even if they cannot be written to `out`. */
  onResults?: (results: Results) => void;
}

function parseShard(option: string, text: string): Shard {
  const [, index = 0, count = 0] = (/^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError({
    problem: `${option} ${text}: expected a part and the number of parts`,
    fix: `For the second of four: ${option} 2/4`,
  });
}

/** Every run keeps its observations, so that the next may reuse them. */
export function observationsOption(options: RunOptions, repeat: number): "keep" | "reuse" {
  if (!options.reuse) return "keep";
  const obstacle =
    repeat > 1
      ? `${optionName(options, "repeat")} runs every program`
      : options.cache === false && "observations are kept in the build cache, which is turned off";
  if (obstacle) options.onNotice?.(`Nothing is reused, because ${obstacle}.`);
  return obstacle ? "keep" : "reuse";
}

/** Such a run writes no file, so that it does not replace results with nothing. */
export const stoppedBeforeAnyCell = ({ complete, cells }: Results): boolean => !complete && cells.length === 0;

export const casePathIn =
  ({ run }: Pick<Results, "run">) =>
  (stored: StoredCase) =>
    yamlOf(casesFolder(run?.cases), stored);

/** Builds, runs and judges. Once cells have started, an abort gives what finished, with `complete: false`. */
export async function run(options: RunOptions = {}): Promise<Results> {
  const { matrix, out, report, strict, failOnUntested, onResults } = options;
  const [session, suite, repeat, shard] = gather([
    () => sessionOptions(options),
    () => loadSuite(options),
    () => parseRepeat(options),
    () => (options.shard === undefined ? undefined : parseShard(optionName(options, "shard"), options.shard)),
    () => checkDestination(out, [matrixFile(matrix)], "results"),
    () => checkReports(report, [matrixFile(matrix), out ?? []].flat()),
  ]);

  const observations = observationsOption(options, repeat);
  const preview = foundingProbesFirst(options.onFoundingProbes);
  const results = suite.finish(
    await runCases(session, options, suite.cases, { repeat, shard, observations, suspects: "unexpected", preview }),
  );
  if (observations === "reuse" && results.complete && !results.cells.some(({ reused }) => reused))
    options.onNotice?.("Nothing could be reused from an earlier run, so every program ran.");
  results.run = { ...results.run, matrix: matrix && shownPath(matrix), compilers: options.compiler?.map(slashed) };
  if (stoppedBeforeAnyCell(results)) return results;
  try {
    // Saved first, since whoever receives them may wait on a slow reader.
    if (out !== undefined) await writeResults(out, results);
  } finally {
    onResults?.(results);
  }
  await writeReports(report, results, {
    strict,
    failOnUntested,
    all: options.all,
    casePath: casePathIn(results),
  });
  return results;
}
