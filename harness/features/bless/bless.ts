import { yamlOfTest } from "../../core/cases/tests.js";
import { gather, InputError } from "../../core/host/errors.js";
import { checkWritable, writeAtomically } from "../../core/host/files.js";
import { readYaml } from "../../core/host/yaml.js";
import type { Case } from "../../core/model/case.js";
import { isYamlFile } from "../../core/model/case.js";
import { skipOf } from "../../core/model/judge.js";
import { familiesOfBareVersion, formatSelector, matches, type Selector } from "../../core/model/selector.js";
import type { Variant } from "../../core/model/variant.js";
import { type Context, optionName } from "../../core/options/context.js";
import { yamlOf } from "../../core/options/locations.js";
import { isBundled, refuseBundled } from "../../core/options/own-cases.js";
import { type ResultsInput, readParts } from "../../core/options/result-files.js";
import { parseSelector } from "../../core/options/selectors.js";
import { type Consensus, consensusOf, DOUBTS, type Doubt } from "../../core/results/consensus.js";
import { casesFolderOf, editedCases, type PastRun, pairWithCases } from "../../core/results/past-runs.js";
import { groupBy, unique } from "../../core/util/collections.js";
import { listWords } from "../../core/util/text.js";
import type { BlessedBaseline } from "./baseline.js";
import { Baseline } from "./baseline.js";
import { type Blessing, blessCase } from "./bless-case.js";
import type { RuleChange } from "./cell-change.js";
import { planLines } from "./edit.js";
import { entriesAfter } from "./miscompiles.js";

export interface BlessOptions extends Context {
  /** The folder of cases; by default the one that the run had. */
  cases?: string;
  /** Globs of case ids. */
  select?: string[];
  /** Terms such as "compiler=msvc". */
  only?: readonly string[];
  /** Accepts failing cells too. */
  override?: boolean;
  /** A results file to replace with this run, if no cell is refused. It need not exist yet. */
  baseline?: string;
  /** Works out the changes and writes nothing. */
  dryRun?: boolean;
  /** Called for each case that changes, once its file is written. */
  onProgress?: (blessed: BlessedCase) => void;
}

/** Released values of the API. `failing`: it needs `override`. `unsayable`: no outcome can describe what it did. */
export type Refusal = "failing" | "unsayable" | Doubt;

export interface BlessedCase {
  id: string;
  /** Its YAML. */
  file: string;
  /** Every variant on which the results have run it. */
  variants: Variant[];
  /** `keepsOldRule` is true if an old rule stays, for the variants that were not blessed. */
  changes: {
    action: RuleChange;
    variants: Variant[];
    keepsOldRule: boolean;
    /** The known bug that was confirmed as the cause, and is now recorded. */
    bug?: string;
    /** The known bugs that may be behind what is now expected. */
    despite?: string[];
  }[];
  /** The new outcomes, and the new and edited rules, as lines of YAML. */
  added: string[];
  /** The comments, evidence and notes that were about a replaced expectation, and went with it. */
  removed: string[];
  refused: { reason: Refusal; variants: Variant[] }[];
}

export interface BlessResult {
  /** The cases that changed, or that have cells which were refused. */
  cases: BlessedCase[];
  /** The ids of the cases whose probe was edited after the run. They are not blessed. */
  edited: string[];
  /** With the option `baseline`. */
  baseline?: BlessedBaseline;
}

function consensusByCase(runs: readonly PastRun[]): [Case, Consensus[]][] {
  const cells = runs.flatMap(({ results, same }) => {
    const variants = new Map(results.variants.map((variant) => [variant.id, variant]));
    return results.cells.flatMap((cell) => {
      const [one, variant] = [same.get(cell.case), variants.get(cell.variant)];
      return one && variant && !skipOf(one, variant) ? [{ one, cell, variant }] : [];
    });
  });
  return [...groupBy(cells, ({ one }) => one)].map(([one, own]) => [one, consensusOf(own)]);
}

function checkSelection(option: string, only: Selector, runs: readonly PastRun[]): void {
  const variants = runs.flatMap(({ results }) => results.variants);
  const families = familiesOfBareVersion(only, variants);
  if (families.length > 1) {
    const problem = `${formatSelector(only)} matches versions of ${listWords(families)}`;
    throw new InputError({ problem, fix: `Say which compiler is meant: ${option} compiler=${families[0]}` });
  }
  if (!variants.some((variant) => matches(only, variant)))
    throw new InputError({ problem: `no variant of these results matches ${formatSelector(only)}` });
}

function summarise(
  blessing: Blessing,
  consensus: readonly Consensus[],
  only: Selector,
): Omit<BlessedCase, "id" | "file"> {
  const replaced = blessing.rules.filter(({ seen }) => seen?.length).map(({ index }) => index);
  const changes = [...groupBy(blessing.changes, ({ action, bug }) => `${action} ${bug}`).values()].map((like) => {
    const [{ action, bug }] = like;
    const variants = like.map(({ variant }) => variant);
    const isNowRight = action === "filled" || action === "overridden";
    const nowRight = consensus.filter(({ variant }) => isNowRight && variants.includes(variant));
    const despite = unique(nowRight.flatMap(({ suspects = [] }) => suspects.map((suspect) => suspect.bug)));
    const keepsOldRule = like.some(({ rule }) => rule !== undefined && !replaced.includes(rule));
    return { action, variants, keepsOldRule, ...(bug && { bug }), ...(despite.length > 0 && { despite }) };
  });
  const doubted = (wanted: Doubt) =>
    consensus.filter(({ doubt, variant }) => doubt === wanted && matches(only, variant)).map(({ variant }) => variant);
  const refused: BlessedCase["refused"] = [
    { reason: "failing", variants: blessing.failing },
    { reason: "unsayable", variants: blessing.indescribable },
    ...DOUBTS.map((reason) => ({ reason, variants: doubted(reason) })),
  ];
  return {
    variants: consensus.map(({ variant }) => variant),
    changes,
    added: changes.length > 0 ? planLines(blessing) : [],
    removed: blessing.removed,
    refused: refused.filter(({ variants }) => variants.length > 0),
  };
}

/** Writes what was observed into the cases' expectations, and into the baseline if one is named. */
export async function bless(input: ResultsInput, options: BlessOptions = {}): Promise<BlessResult> {
  const { override, dryRun, signal } = options;
  const onlyOption = optionName(options, "only");
  const [parts, only] = gather([() => readParts(input), () => parseSelector(onlyOption, options.only)]);
  const folder = casesFolderOf(options.cases, parts);
  const baseline = options.baseline === undefined ? undefined : new Baseline(options.baseline, parts, options);
  const wasNamed = options.cases !== undefined;
  if (baseline && !override && isBundled(folder, wasNamed)) {
    options.onNotice?.("These are the cases that come with ehmatrix, so their rules stay as they are.");
    return { cases: [], edited: [], baseline: await baseline.accept() };
  }
  if (!dryRun) refuseBundled(folder, wasNamed, options);
  const runs = pairWithCases(parts, folder, options);
  if (options.only) checkSelection(onlyOption, only, runs);
  for (const { file } of runs.filter(({ results }) => !results.complete)) {
    options.onNotice?.(
      `${file} is incomplete: its run was interrupted, so only the cells that had finished are blessed.`,
    );
  }

  // Every file is worked out before the first is written, so that a refusal leaves all as they were.
  const selects = (variant: Variant) => matches(only, variant);
  const planned = gather(
    consensusByCase(runs).map(([one, consensus]) => () => {
      const own = yamlOf(folder, one);
      const file = isYamlFile(own) ? own : yamlOf(folder, { id: one.id });
      const yaml = file === own ? readYaml(file) : yamlOfTest(own, file);
      const earlier = baseline?.observationsOf(one);
      const blessing = blessCase(yaml, consensus, {
        override,
        selects,
        earlier,
        knownBugs: entriesAfter(one, consensus),
        loaded: one.outcomes,
      });
      if (blessing.bytes && !dryRun) checkWritable(file);
      return { bytes: blessing.bytes, blessed: { id: one.id, file, ...summarise(blessing, consensus, only) } };
    }),
  );
  for (const { bytes, blessed } of planned) {
    if (!bytes) continue;
    signal?.throwIfAborted();
    if (!dryRun) await writeAtomically(blessed.file, bytes);
    options.onProgress?.(blessed);
  }
  const cases = planned
    .map(({ blessed }) => blessed)
    .filter(({ changes, refused }) => changes.length + refused.length > 0);
  const edited = editedCases(runs);
  if (!baseline) return { cases, edited };
  const isWhole = edited.length === 0 && cases.every(({ refused }) => refused.length === 0);
  return { cases, edited, baseline: isWhole ? await baseline.accept(folder) : baseline.left() };
}
