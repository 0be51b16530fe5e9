import type { PageAnswer, PageCase, PageCell, PageVariant } from "../html/page-data.js";
import { grouped } from "./columns.js";
import { data, element } from "./dom.js";
import { phrasesOf } from "./phrases.js";

// The distinct answers that some variants gave in one case.

export const variantOf = (cell: PageCell) => data.variants[cell[0]] as PageVariant;
export const answerOf = (cell: PageCell) => data.answers[cell[1]] as PageAnswer;

const NOT_RUN: PageAnswer = {
  status: "",
  look: "unknown",
  mark: "",
  label: "no result",
  text: "These results have no such cell.",
};

/** The variants of the matrix, as against those that only a case lists. */
export const mainVariants = new Set(data.cases.flatMap(({ own, cells }) => (own ? [] : cells.map(variantOf))));

const cellCounts = grouped(
  data.cases.flatMap(({ cells }) => cells.map(variantOf)),
  (variant) => variant,
);

/** The variants that have cells in fewer than half of the cases. */
export const sparseVariants = new Set(
  cellCounts.filter(({ length }) => length < data.cases.length / 2).map(([one]) => one),
);

/** Equal for variants that differ only in their runtime or architecture. */
const builds = new Map(data.variants.map((one) => [one, JSON.stringify([one.version, one.flags, one.opt, one.host])]));

export interface Line {
  answer: PageAnswer;
  /** None for the variants that were not run. */
  cells: PageCell[];
  /** Which variants gave it. Empty where all did. */
  where: string;
}

/** The same sets of variants come up row after row. */
const knownPhrases: Map<string, string[]> = new Map();
const places = new Map(data.variants.map((variant, place) => [variant, place]));

function wordsFor(groups: PageVariant[][], withFlags: boolean) {
  const key = `${withFlags} ${groups.map((group) => group.map((variant) => places.get(variant))).join(" ")}`;
  const named = () => groups.map((group) => group.map((variant) => variant.named));
  const words = knownPhrases.get(key) ?? phrasesOf(named(), withFlags).map((phrases) => phrases.join(";\n"));
  knownPhrases.set(key, words);
  return words;
}

export const cellsByVariant = ({ cells }: PageCase) => new Map(cells.map((cell) => [variantOf(cell), cell]));

export function linesOf(
  one: PageCase,
  cells: Map<PageVariant, PageCell>,
  variants: readonly PageVariant[],
  { withFlags, brief, keyOf }: { withFlags: boolean; brief?: boolean; keyOf: (answer: PageAnswer) => unknown },
): Line[] {
  const measured = variants.filter((variant) => cells.has(variant));

  // A second runtime or architecture that only a few cases have would be missed in nearly every cell of the table.
  // The view of a case has room to miss an architecture, and its heading names the runtimes.
  const isExcused = (variant: PageVariant) =>
    sparseVariants.has(variant) &&
    measured.some((other) => builds.get(other) === builds.get(variant) && (brief || other.arch === variant.arch));
  // An expected variant has no cell where a measured one answers.
  const isMissed = (variant: PageVariant) =>
    !one.own && !variant.expected && mainVariants.has(variant) && !isExcused(variant);
  const all = variants.filter((variant) => cells.has(variant) || isMissed(variant));
  const answerAt = (variant: PageVariant) => {
    const cell = cells.get(variant);
    return cell ? answerOf(cell) : NOT_RUN;
  };
  const groups = grouped(all, (variant) => keyOf(answerAt(variant)));
  const words = wordsFor(groups, withFlags);
  return groups.map((like, i) => ({
    answer: answerAt(like[0]),
    cells: like.map((variant) => cells.get(variant)).filter((cell) => cell !== undefined),
    where: words[i] ?? "",
  }));
}

const meanings = new Map(data.statuses.map(({ name, meaning }) => [name, meaning]));

export const changedTag = ({ changed }: PageAnswer) => changed && element("mark", {}, ["changed"]);

/** An answer's mark and label. A screen reader says the meaning in place of the mark. */
export function labelOf({ status, mark, label }: PageAnswer) {
  const meaning = meanings.get(status) ?? "";
  return [mark && element("i", { role: "img", ariaLabel: `${meaning}:`, title: meaning }, [mark]), label];
}
