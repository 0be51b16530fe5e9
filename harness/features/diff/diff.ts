import fs from "node:fs";
import { gather, InputError } from "../../core/host/errors.js";
import { shownPath } from "../../core/host/files.js";
import { formatSelector, type Selector } from "../../core/model/selector.js";
import { type Context, optionName } from "../../core/options/context.js";
import { oneOf, parseFormat } from "../../core/options/formats.js";
import { type ResultsInput, readAsOne, readParts } from "../../core/options/result-files.js";
import { parseSelector } from "../../core/options/selectors.js";
import { changeFails, type Diff, diffResults, FAIL_ON, type FailOn } from "../../core/results/diff.js";
import type { Results } from "../../core/results/format.js";
import { diffRuntimeNotices } from "../../core/results/loaded.js";
import type { Part } from "../../core/results/merge.js";
import { howToPair } from "../../core/results/pair.js";
import { diffReleases, releasesWithin } from "../../core/results/releases.js";
import { bundledRuns } from "../../core/results/stored.js";
import { howToAccept } from "../../report/accepting.js";
import type { Comparison } from "../../report/diff/comparison.js";
import { isMigration } from "../../report/diff/configurations.js";
import { isDifference } from "../../report/diff/counts.js";
import { type DiffRecord, diffRecord, renderDiffJson } from "../../report/diff/json.js";
import { renderDiffMarkdown } from "../../report/diff/markdown.js";
import { renderDiffTerminal } from "../../report/diff/terminal.js";
import { renderDiffHtml } from "../../report/html/comparison.js";
import { releasesBetweenCompared } from "../../report/releases-between.js";
import { FILE_SCREEN, type Screen } from "../../report/terminal/screen.js";

export const DIFF_FORMATS = ["terminal", "markdown", "html", "json"] as const;

/** Each holds terms such as "version=16". */
export interface DiffOptions extends Context {
  /** The variants of the old side, and of the new. */
  from?: string[];
  to?: string[];
  /** Narrows both sides. */
  only?: string[];
  /** A side that selects no measured variant is taken from the rules of the cases. */
  expected?: boolean;
}

function selectorsOf(options: DiffOptions) {
  const parse = (key: "from" | "to" | "only") => () => parseSelector(optionName(options, key), options[key]);
  const [from, to, only] = gather([parse("from"), parse("to"), parse("only")]);
  return { from, to, only, expected: options.expected, spellOption: options.spellOption };
}

function compare(older: Results, newer: Results, selectors: ReturnType<typeof selectorsOf>): Diff {
  const found = diffResults(older, newer, selectors);
  return { ...found, releases: releasesWithin(found, [older, newer]) };
}

/** What `ehmatrix diff --format json` prints. To compare inside one run, pass it twice. */
export function diff(older: ResultsInput, newer: ResultsInput, options: DiffOptions = {}): DiffRecord {
  options.signal?.throwIfAborted();
  const selectors = selectorsOf(options);
  const found = compare(readAsOne(older).results, readAsOne(newer).results, selectors);
  for (const notice of diffRuntimeNotices(found.pairs)) options.onNotice?.(notice);
  return diffRecord(found);
}

export interface DiffReportOptions extends DiffOptions {
  /** With `expected` it may be left out, for the runs that come with ehmatrix. */
  newer?: ResultsInput;
  /** With neither this nor `baseline`, `from` and `to` select two parts of `newer`. Without those too, each version in `newer` is compared with the one before it. */
  older?: ResultsInput;
  /** A file for the old side, which need not exist yet. */
  baseline?: string;
  /** The changes that set `failed`; by default any. */
  failOn?: FailOn;
  format?: (typeof DIFF_FORMATS)[number];
  /** The width and colour of the terminal format. */
  screen?: Screen;
  /** The results are on a CI runner, so the advice on adopting a baseline starts with downloading them. */
  inCi?: boolean;
}

/** Nothing is compared while the baseline does not exist. */
export type DiffReport = Comparison | { compared: false; failed: false; advice: string };

const hasOneInput = ({ baseline, older }: DiffReportOptions) => baseline === undefined && older === undefined;

function noSides(options: DiffReportOptions): InputError {
  const [from, to] = ["from", "to"].map((option) => optionName(options, option));
  const fix = `Give a second file, or both ${from} and ${to}, as in ${from} version=16 ${to} version=19.`;
  return new InputError({ problem: "one file has no two sides to compare", fix });
}

/** The runs are not merged, since those of different times may have different rules. */
function compareStepwise(input: ResultsInput, only: Selector, options: DiffReportOptions) {
  const parts = readParts(input);
  const [first, last] = [parts[0], parts.at(-1)];
  const found = diffReleases(
    parts.map(({ results }) => results),
    only,
  );
  if (found && first && last) {
    const name = parts.length > 1 ? `${parts.length} files` : first.file;
    return { found, older: first, newer: last, title: `From each version to the next in ${name}` };
  }
  if (parts.length < 2) throw noSides(options);
  throw new InputError({
    problem: `these ${parts.length} files do not hold more than two versions of one compiler with the same flags`,
    fix: "To compare two sides, give two files. A side of several files is a glob in quotes.",
  });
}

function checkSides(options: DiffReportOptions): void {
  const [baseline, from, to] = ["baseline", "from", "to"].map((option) => optionName(options, option));
  if (options.newer === undefined && !(options.expected && options.from && options.to)) {
    const fix = `Name one, or use the bundled runs, as in ${optionName(options, "expected")} ${from} compiler=msvc ${to} compiler=clang-cl.`;
    throw new InputError({ problem: "no results file was given", fix });
  }
  if (options.baseline !== undefined && options.older !== undefined) {
    throw new InputError({ problem: `${baseline} is the old side, so give one file beside it, not two` });
  }
  if (hasOneInput(options) && (options.from === undefined) !== (options.to === undefined)) throw noSides(options);
}

function howToAdopt({ file, results }: Part, baseline: string, inCi = false): string {
  const source = results.run?.shard ? "the merge of this run's shards" : file;
  return `${inCi ? "download this run's results, " : ""}copy ${source} to ${shownPath(baseline)} and commit it.`;
}

function whyNothingCompared(found: Diff, runs: readonly Results[], options: DiffReportOptions): string | undefined {
  const migration = isMigration(found);
  if (found.same.length > 0 || found.changes.some((change) => isDifference(change, migration))) return undefined;
  const isPaired = found.stepwise || found.pairs.some(({ from, to }) => from && to);
  const choice = !isPaired && howToPair(found.columns.before, found.columns.after, (name) => optionName(options, name));
  if (choice) {
    return `Nothing could be compared: no variant has a counterpart with the same compiler, architecture, flags and level.\nSay what may differ, as in ${choice}`;
  }
  // The few cases of a shard may all be new or skipped, while those of the other shards are compared.
  if (runs.some(({ run }) => run?.shard)) return undefined;
  return "Nothing could be compared: no cell has an answer on both sides.";
}

/** Compares two sides and words the changes, as `ehmatrix diff` does. */
export async function reportDiff(options: DiffReportOptions): Promise<DiffReport> {
  const { baseline, inCi, screen = FILE_SCREEN } = options;
  options.signal?.throwIfAborted();
  const [selectors, failOn, format] = gather([
    () => selectorsOf(options),
    () => oneOf(optionName(options, "failOn"), options.failOn ?? "change", FAIL_ON),
    () => parseFormat(optionName(options, "format"), options.format ?? "terminal", DIFF_FORMATS),
  ]);
  checkSides(options);

  const stepwise =
    hasOneInput(options) && !options.from && options.newer !== undefined
      ? compareStepwise(options.newer, selectors.only, options)
      : undefined;
  const newer =
    options.newer === undefined
      ? bundledRuns([selectors.from, selectors.to, selectors.only])
      : (stepwise?.newer ?? readAsOne(options.newer, "the newer results"));
  if (baseline !== undefined && !fs.existsSync(baseline)) {
    const advice = `There is no baseline yet, so nothing was compared. To adopt one, ${howToAdopt(newer, baseline, inCi)}`;
    return { compared: false, failed: false, advice };
  }
  const oldSide = baseline ?? options.older;
  const older = oldSide === undefined ? (stepwise?.older ?? newer) : readAsOne(oldSide, "the older results");

  const found = stepwise?.found ?? compare(older.results, newer.results, selectors);
  const side = ({ file }: Part, selector: Selector) =>
    [older !== newer && file, formatSelector(selector)].filter(Boolean).join(" ");
  const title =
    stepwise?.title ??
    `From ${side(older, selectors.from)} to ${side(newer, selectors.to)}${older === newer ? ` in ${newer.file}` : ""}`;
  // A program that was only tried has no case to bless.
  const how = newer.results.cases.every(({ file }) => file) ? howToAccept : howToAdopt;
  const accepting =
    baseline !== undefined && found.changes.length > 0
      ? `To accept these changes, ${how(newer, baseline, inCi)}`
      : undefined;
  const advice = [releasesBetweenCompared(found, newer.results), accepting].filter(Boolean).join("\n") || undefined;
  const text = await {
    terminal: () => renderDiffTerminal(found, title, { advice, ...screen }),
    markdown: () => renderDiffMarkdown(found, title, { advice }),
    html: async () => {
      return renderDiffHtml(found, title, { advice, older: older.results, newer: newer.results });
    },
    json: () => renderDiffJson(found),
  }[format]();
  // The other formats say this themselves.
  if (format === "json") {
    for (const { file } of new Set([older, newer].filter(({ results }) => !results.complete))) {
      options.onNotice?.(`${file} is incomplete: its run was interrupted, so cells are missing.`);
    }
  }
  for (const notice of diffRuntimeNotices(found.pairs)) options.onNotice?.(notice);
  const failed = found.changes.some(({ change }) => changeFails(change, failOn));
  const nothingCompared = whyNothingCompared(found, [older.results, newer.results], options);
  return { compared: true, text, failed, failOn, diff: found, title, advice, newer: newer.results, nothingCompared };
}
