// The ranked search of `show` and of the HTML report. It runs in the browser too, so it imports nothing of Node's.
import MiniSearch from "minisearch";
import { type Sought, soughtIn, termsOf } from "./search-terms.js";

/** The text of a case that is not its title, description or source. */
export interface Keywords {
  /** Its outcomes with their diagnostics and statuses, its known bugs, and the flags that it is about. */
  major: string;
  /** Its notes, the variants that its rules name, and what compilers and programs printed. */
  minor: string;
}

export interface Searchable {
  id: string;
  title: string;
  description?: string;
  sources?: readonly { text: string }[];
  keywords: Keywords;
}

/**
 * The terms of a case, each as often as its place is worth. They share one field of the index, since with several
 * a word would count as rare wherever one field seldom has it.
 */
function weightedTerms({ id, title, description = "", sources = [], keywords }: Searchable): string {
  const parts: [weight: number, text: string][] = [
    [3, id],
    [5, title],
    [3, description],
    [3, keywords.major],
    [1, keywords.minor],
    [1, sources.map(({ text }) => text).join("\n")],
  ];
  return parts.map(([weight, text]) => `${termsOf(text).join(" ")} `.repeat(weight)).join("");
}

/** A word that only means the same, or only starts another, counts for less. */
const NEAR_SHARE = 0.7;

/** After the first few matches, a case that lacks some of the words must score this share of the best score. */
const LEAST_SHARE = 0.5;
const FIRST_FEW = 5;

export interface Match<T> {
  found: T;
  /** It has every word. */
  whole: boolean;
}

/** Indexes the cases. The function that it gives answers a question with the cases that match, the best first. */
export function searchAmong<T extends Searchable>(cases: readonly T[]): (question: string) => Match<T>[] {
  const index = new MiniSearch({
    fields: ["terms"],
    tokenize: (terms) => terms.split(" "),
    processTerm: (term) => term,
    searchOptions: { bm25: { k: 4, b: 0.4, d: 0.3 } },
  });
  index.addAll(cases.map((one, id) => ({ id, terms: weightedTerms(one) })));

  /** For each case that has the word, the score of the best way in which it has it. */
  function scoresOf({ term, weight, others }: Sought): Map<number, number> {
    const exact = index.search(term);
    const begun = exact.length === 0 && term.length > 1 ? index.search(term, { prefix: true }) : [];
    const scores = new Map(exact.map(({ id, score }) => [id, weight * score]));
    for (const { id, score, queryTerms } of [
      ...begun,
      ...others.flatMap((queries) => index.search({ queries, combineWith: "AND" })),
    ]) {
      // MiniSearch adds up the terms of a phrase, and multiplies by their number. The phrase stands for one word.
      scores.set(id, Math.max(scores.get(id) ?? 0, (NEAR_SHARE * score) / queryTerms.length ** 2));
    }
    return scores;
  }

  return (question) => {
    const words = soughtIn(question).map(scoresOf);
    const ranked = cases
      .map((found, place) => {
        const scores = words.flatMap((word) => word.get(place) ?? []);
        return { found, whole: scores.length === words.length, score: scores.reduce((sum, one) => sum + one, 0) };
      })
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score);
    const least = LEAST_SHARE * (ranked[0]?.score ?? 0);
    return ranked.filter(({ whole, score }, place) => place < FIRST_FEW || whole || score >= least);
  };
}
