import { compareText } from "../util/text.js";
import type { StoredCase } from "./format.js";

/** A case, with the messages that compilers gave for it. */
export interface Searchable {
  stored: StoredCase;
  messages: string[];
}

/** Each part of a case's text, with how much a word in it counts. */
function fieldsOf({ stored, messages }: Searchable): [weight: number, text: string][] {
  const {
    id,
    title,
    description = "",
    outcomes = {},
    expect = [],
    knownBugs = [],
    sources = [],
    variants = [],
  } = stored;
  const diagnostics = Object.values(outcomes).flatMap((one) => [one["compile-error"], one["link-error"], one.warns]);
  const flags = variants.flatMap((one) => one.flags ?? []);
  return [
    [5, `${id} ${title}`],
    [4, [...diagnostics.flat(), ...flags].join(" ")],
    [3, description],
    [3, knownBugs.map((bug) => `${bug.title} ${bug.link ?? ""}`).join(" ")],
    [
      2,
      Object.entries(outcomes)
        .map(([name, { crash = "" }]) => `${name} ${crash}`)
        .join(" "),
    ],
    [2, messages.join(" ")],
    [1.5, [...expect, ...knownBugs].map(({ note = "" }) => note).join(" ")],
    [1, sources.map(({ text }) => text).join(" ")],
  ];
}

/** Makes "skipped", "skips" and "skip" one word. It need not be good English, since both sides get it. */
const stem = (word: string) =>
  /\d/.test(word) || word.length < 5
    ? word.replace(/(?<=[a-z]{3})(?<!s)s$/, "")
    : word.replace(/(ing|ed|es|(?<!s)s|e)$/, "").replace(/([^sl])\1$/, "$1");

const wordsOf = (text: string) => (text.match(/[\p{L}\p{N}_]+/gu) ?? []).filter((word) => /[^_]/.test(word));

/** An identifier counts whole and in its parts, so that "translator" finds `_set_se_translator`. */
function stemsOf(text: string): Set<string> {
  const parts = wordsOf(text).flatMap((word) => [word, ...word.split(/_+|(?<=[a-z])(?=[A-Z])/)]);
  return new Set(parts.filter(Boolean).map((word) => stem(word.toLowerCase())));
}

/** A word that only starts another, or only means the same, counts for less. */
const NEAR_SHARE = 0.6;
const SYNONYMS = [
  ["skipped", "leaked"],
  ["destructor", "dtor", "destroyed"],
  ["constructor", "ctor"],
  ["terminate", "abort"],
].map((words) => words.map(stem));
const FILLERS = new Set("a an and are by do does for how i if in is it of on or the to what when why with".split(" "));

export interface Match {
  stored: StoredCase;
  /** Every word was found in it. */
  whole: boolean;
}

/** The cases that hold any of the words: first those that hold the most, and among them those where the words weigh most. */
export function searchCases(cases: readonly Searchable[], query: string): Match[] {
  const typed = wordsOf(query).map((word) => word.toLowerCase());
  const telling = typed.filter((word) => !FILLERS.has(word));
  const terms = [...new Set((telling.length > 0 ? telling : typed).map(stem))];
  const rows = cases.map((one) => {
    const fields = fieldsOf(one).map(([weight, text]) => ({ weight, stems: stemsOf(text) }));
    const weightOf = (term: string) =>
      fields.reduce((sum, { weight, stems }) => {
        const starts = term.length >= 3 && [...stems].some((word) => word.startsWith(term));
        const means = SYNONYMS.some((words) => words.includes(term) && words.some((word) => stems.has(word)));
        return sum + weight * (stems.has(term) ? 1 : starts || means ? NEAR_SHARE : 0);
      }, 0);
    return { stored: one.stored, weights: terms.map(weightOf) };
  });
  const rarities = terms.map((_, i) =>
    Math.log(1 + rows.length / (1 + rows.filter(({ weights }) => weights[i]).length)),
  );
  return rows
    .map(({ stored, weights }) => ({
      stored,
      found: weights.filter(Boolean).length,
      score: weights.reduce((sum, weight, i) => sum + Math.sqrt(weight) * (rarities[i] ?? 0), 0),
    }))
    .filter(({ found }) => found > 0)
    .sort((a, b) => b.found - a.found || b.score - a.score || compareText(a.stored.id, b.stored.id))
    .map(({ stored, found }) => ({ stored, whole: found === terms.length }));
}
