import { InputError } from "../../core/host/errors.js";
import { shownPath, slashed } from "../../core/host/files.js";
import type { Case } from "../../core/model/case.js";
import { probeHash } from "../../core/model/probe-hash.js";
import type { Context } from "../../core/options/context.js";
import { optionName } from "../../core/options/context.js";
import { readIfSound, subjectsOf } from "../../core/results/baseline.js";
import type { Results } from "../../core/results/format.js";
import { mergeResults, type Part } from "../../core/results/merge.js";
import { writeResults } from "../../core/results/write.js";
import { checkDestination } from "../../report/overwriting.js";
import { judgeResults } from "../judge/index.js";
import type { VariantObservation } from "./plan.js";

export interface BlessedBaseline {
  file: string;
  /** False if a cell or a case was refused. The file is then left as it was. */
  accepted: boolean;
  /** The compilers and cases that the old baseline has and this run lacks. */
  dropped: string[];
}

interface BaselineOptions extends Context {
  select?: readonly string[];
  only?: readonly string[];
  dryRun?: boolean;
}

/** The baseline that `bless` is to replace with a run. Whatever stands in the way is thrown before a case is edited. */
export class Baseline {
  readonly #file: string;
  readonly #run: Results;
  readonly #old: Results | undefined;
  readonly #options: BaselineOptions;

  constructor(file: string, parts: readonly Part[], options: BaselineOptions) {
    const option = optionName(options, "baseline");
    if (options.select?.length || options.only?.length) {
      throw new InputError({
        problem: `${option} accepts a whole run, so it cannot be limited to some cases or variants`,
        fix: `Bless those without ${option}, and add it when you bless the rest.`,
      });
    }
    const interrupted = parts.find(({ results }) => !results.complete);
    if (interrupted) {
      const problem = "this run was interrupted, so it cannot be a baseline";
      throw new InputError({ at: { file: interrupted.file }, problem, fix: "Run it again." });
    }
    this.#file = slashed(file);
    this.#options = options;
    this.#run = mergeResults(parts);
    const inputs = parts.map((part) => part.file);
    checkDestination(this.#file, inputs, "results");
    this.#old = readIfSound(this.#file);
  }

  /** What the old baseline saw of this very probe. */
  observationsOf(one: Case): VariantObservation[] {
    const { cases = [], variants = [], cells = [] } = this.#old ?? {};
    if (!cases.some(({ id, hash }) => id === one.id && hash === probeHash(one.probe))) return [];
    return cells
      .filter((cell) => cell.case === one.id && cell.verdict !== "flaky")
      .flatMap((cell) =>
        variants.filter(({ id }) => id === cell.variant).map((variant) => ({ variant, observed: cell.observed })),
      );
  }

  left(): BlessedBaseline {
    return { file: shownPath(this.#file), accepted: false, dropped: [] };
  }

  /** With the folder of cases, the cells get the verdicts of its rules, so that a later change counts as a regression. */
  async accept(folder?: string): Promise<BlessedBaseline> {
    if (!this.#options.dryRun) {
      const { signal } = this.#options;
      const { results } =
        folder === undefined ? { results: this.#run } : await judgeResults(this.#run, { cases: folder, signal });
      // A baseline is committed, and the mark would change its lines from one run to the next.
      const cells = results.cells.map(({ reused: _, ...cell }) => cell);
      await writeResults(this.#file, { ...results, cells, run: this.#run.run });
    }
    const kept = new Set(subjectsOf(this.#run));
    const dropped = this.#old ? subjectsOf(this.#old).filter((subject) => !kept.has(subject)) : [];
    return { file: shownPath(this.#file), accepted: true, dropped };
  }
}
