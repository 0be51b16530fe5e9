import { type Observation, sameBehaviour } from "../model/observation.js";
import { compareVariants, type Variant } from "../model/variant.js";
import { groupBy } from "../util/collections.js";
import type { Cell } from "./format.js";

export const DOUBTS = ["flaky", "error", "disputed"] as const;
export type Doubt = (typeof DOUBTS)[number];

export interface Consensus {
  variant: Variant;
  /** One of the two. */
  observed?: Observation;
  doubt?: Doubt;
  suspects?: Cell["suspects"];
}

/** What the cells of one case, from any number of runs, agree on for each variant. A run that saw nothing has no say. */
export function consensusOf(cells: readonly { cell: Cell; variant: Variant }[]): Consensus[] {
  const ran = cells.filter(({ cell }) => cell.verdict !== "skipped");
  return [...groupBy(ran, ({ variant }) => variant.id).values()]
    .map((like): Consensus => {
      const [{ variant }] = like;
      if (like.some(({ cell }) => cell.verdict === "flaky")) return { variant, doubt: "flaky" };
      const [observed, ...others] = like.flatMap(({ cell }) => (cell.verdict === "error" ? [] : (cell.observed ?? [])));
      if (!observed) return { variant, doubt: "error" };
      const suspects = like.flatMap(({ cell }) => cell.suspects ?? []);
      return others.every((other) => sameBehaviour(other, observed))
        ? { variant, observed, ...(suspects.length > 0 && { suspects }) }
        : { variant, doubt: "disputed" };
    })
    .sort((a, b) => compareVariants(a.variant, b.variant));
}
