/** @import { PageAnswer, PageCase, PageCell, PageVariant } from "../html/page-data.js" */
import { grouped, phrasesOf } from "./columns.js";
import { data, element } from "./dom.js";

// The distinct answers that some variants gave in one case.

export const variantOf = (/** @type {PageCell} */ cell) => /** @type {PageVariant} */ (data.variants[cell[0]]);
export const answerOf = (/** @type {PageCell} */ cell) => /** @type {PageAnswer} */ (data.answers[cell[1]]);

/** @type {PageAnswer} */
const NOT_RUN = { status: "", look: "unknown", mark: "", label: "no result", text: "These results have no such cell." };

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

/**
 * @typedef {object} Line
 * @property {PageAnswer} answer
 * @property {PageCell[]} cells None for the variants that were not run.
 * @property {string} where Which variants gave it. Empty where all did.
 */

/** The same sets of variants come up row after row. @type {Map<string, string[]>} */
const knownPhrases = new Map();
const places = new Map(data.variants.map((variant, place) => [variant, place]));

/** @param {PageVariant[]} inside @param {PageVariant[]} all @param {boolean} withFlags */
function phrasesAmong(inside, all, withFlags) {
  if (inside.length === all.length && !withFlags) return [];
  const chosen = new Set(inside);
  const key = `${withFlags} ${all.map((variant) => `${chosen.has(variant) ? "+" : ""}${places.get(variant)}`)}`;
  const outside = () => all.filter((variant) => !chosen.has(variant));
  const phrases = knownPhrases.get(key) ?? phrasesOf(inside, outside(), withFlags);
  knownPhrases.set(key, phrases);
  return phrases;
}

export const cellsByVariant = (/** @type {PageCase} */ { cells }) =>
  new Map(cells.map((cell) => [variantOf(cell), cell]));

/**
 * @param {PageCase} one
 * @param {Map<PageVariant, PageCell>} cells
 * @param {readonly PageVariant[]} variants
 * @param {{ withFlags: boolean, brief?: boolean, keyOf: (answer: PageAnswer) => unknown }} options
 * @returns {Line[]}
 */
export function linesOf(one, cells, variants, { withFlags, brief, keyOf }) {
  const measured = variants.filter((variant) => cells.has(variant));

  // A second runtime or architecture that only a few cases have would be missed in nearly every cell of the table.
  // The view of a case has room to miss an architecture, and its heading names the runtimes.
  const isExcused = (/** @type {PageVariant} */ variant) =>
    sparseVariants.has(variant) &&
    measured.some((other) => builds.get(other) === builds.get(variant) && (brief || other.arch === variant.arch));
  const isMissed = (/** @type {PageVariant} */ variant) => !one.own && mainVariants.has(variant) && !isExcused(variant);
  const all = variants.filter((variant) => cells.has(variant) || isMissed(variant));
  const answerAt = (/** @type {PageVariant} */ variant) => {
    const cell = cells.get(variant);
    return cell ? answerOf(cell) : NOT_RUN;
  };
  return grouped(all, (variant) => keyOf(answerAt(variant))).map((like) => ({
    answer: answerAt(like[0]),
    cells: like.map((variant) => cells.get(variant)).filter((cell) => cell !== undefined),
    where: phrasesAmong(like, all, withFlags).join("; also "),
  }));
}

const meanings = new Map(data.statuses.map(({ name, meaning }) => [name, meaning]));

/** An answer's mark and label. A screen reader says the meaning in place of the mark. */
export function labelOf(/** @type {PageAnswer} */ { status, mark, label }) {
  const meaning = meanings.get(status) ?? "";
  return [mark && element("i", { role: "img", ariaLabel: `${meaning}:`, title: meaning }, [mark]), label];
}
