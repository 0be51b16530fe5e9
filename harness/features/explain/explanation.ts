import type { Case } from "../../core/model/case.js";
import type { Outcome } from "../../core/model/outcome.js";

export interface Explanation {
  title: string;
  /** Each under a short heading, such as a compiler's name. */
  details: [heading: string, lines: string[]][];
  /** Tests of whether a case shows it, the most telling first. */
  shownBy: ((one: Case) => boolean)[];
}

export const hasOutcome = (test: (outcome: Outcome) => boolean) => (one: Case) =>
  Object.values(one.outcomes ?? {}).some(test);

export const usesName =
  (names: readonly string[]) =>
  ({ probe }: Case) =>
    [probe.main, ...probe.files].some(({ text }) => text.split(/\W+/).some((word) => names.includes(word)));
