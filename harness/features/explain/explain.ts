import path from "node:path";
import { loadCases } from "../../core/cases/load.js";
import { InputError } from "../../core/host/errors.js";
import { packagePath } from "../../core/host/files.js";
import type { Case } from "../../core/model/case.js";
import type { Context } from "../../core/options/context.js";
import { casesFolder } from "../../core/options/locations.js";
import { storedCase } from "../../core/results/stored-case.js";
import { storedRunsOf, storedVariants } from "../../core/results/stored-runs.js";
import { unique } from "../../core/util/collections.js";
import { firstFew, plural } from "../../core/util/text.js";
import { describeWindowsRuns } from "../../report/windows-runs.js";
import type { Explanation } from "./explanation.js";
import { explain as explainWords } from "./look-up.js";

export interface ExplainOptions extends Context {
  /** The folder of cases in which to look for examples. */
  cases?: string;
}

export interface ExplainResult extends Pick<Explanation, "title" | "details"> {
  /** The cases that show it, the best example first. Left out if the cases do not load. */
  cases?: Pick<Case, "id" | "title">[];
}

/** A mistake in some case is no reason to withhold the answer. */
function casesOrNone({ cases, onNotice }: ExplainOptions): Case[] | undefined {
  try {
    return loadCases(casesFolder(cases));
  } catch (error) {
    if (!(error instanceof InputError) || cases !== undefined) throw error;
    onNotice?.("The cases do not load, so none is listed. `ehmatrix check` says why.");
    return undefined;
  }
}

/** What the bundled runs hold of MSVC in these cases. There is no line if they hold nothing. */
function msvcMeasurements(cases: readonly Case[]): Explanation["details"] {
  if (!storedVariants().some(({ compiler }) => compiler === "msvc")) return [];
  const measured = storedRunsOf(cases.map(storedCase));
  const variants = measured.variants.filter(({ compiler }) => compiler === "msvc");
  if (variants.length === 0) return [];
  const cells = measured.cells.filter((cell) => variants.some(({ id }) => id === cell.variant));
  const casesOf = (some: typeof cells) => unique(some.map((cell) => cell.case));
  const contradicted = casesOf(cells.filter(({ verdict }) => verdict === "fail"));
  const lines = [
    `MSVC was measured in ${casesOf(cells).length} of the ${plural(cases.length, "case")} below. The text above says what is expected of it.`,
    ...describeWindowsRuns(variants),
    ...(contradicted.length > 0 ? [`It did not do as expected in ${firstFew(contradicted, 10).join(", ")}.`] : []),
  ];
  return [["measured", lines]];
}

/** Says what exit codes, flags or diagnostics mean. Flags are explained together, and every other word alone. */
export async function explain(
  words: string | readonly string[],
  options: ExplainOptions = {},
): Promise<ExplainResult[]> {
  options.signal?.throwIfAborted();
  const cases = casesOrNone(options);
  // What is known of a compiler holds whichever cases the user has.
  const bundled = packagePath("cases");
  const withBundled = () =>
    cases && path.resolve(casesFolder(options.cases)) === bundled ? cases : [...(cases ?? []), ...loadCases(bundled)];
  const explanations = explainWords([words].flat(), withBundled);
  return explanations.map(({ title, details, shownBy }) => {
    const showing = cases && unique(shownBy.flatMap((shows) => cases.filter(shows)));
    return {
      title,
      details: [...details, ...msvcMeasurements(showing ?? [])],
      cases: showing?.map(({ id, title }) => ({ id, title })),
    };
  });
}
