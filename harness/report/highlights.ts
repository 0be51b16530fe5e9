// What a reader should see first in a run of the catalogue.
import { behaviourKey } from "../core/model/observation.js";
import { groupBy } from "../core/util/collections.js";
import type { Row } from "./grid.js";

/** The questions that ehmatrix exists for: the id of each probe, and its heading in a table. */
export const FOUNDING_PROBES: ReadonlyMap<string, string> = new Map([
  ["faults/null-write", "null write"],
  ["faults/divide-by-zero", "division by zero"],
  ["cxx/catch-all", "C++ throw"],
  ["mixing/seh-in-catch", "__try inside catch"],
]);

/** The chance that two measured variants behave differently. What is Wine's doing is left out. */
function spreadOf({ entries }: Row): number {
  const keys = [...entries.values()].flatMap(({ cell: { observed }, status }) =>
    observed && status !== "wine" && status !== "flaky" ? behaviourKey(observed) : [],
  );
  const groups = [...groupBy(keys, (key) => key).values()];
  return groups.length < 2 ? 0 : groups.reduce((left, { length }) => left - (length / keys.length) ** 2, 1);
}

/** The founding probes, then the cases whose variants differ most. Cases that nothing measured come last. */
export function mostTellingFirst(rows: readonly Row[]): Row[] {
  const founding = [...FOUNDING_PROBES.keys()];
  const rankOf = (row: Row) => {
    if (founding.includes(row.case.id)) return founding.indexOf(row.case.id) - founding.length - 1;
    return [...row.entries.values()].some(({ cell }) => cell.observed) ? -spreadOf(row) : 1;
  };
  return rows
    .map((row) => ({ row, rank: rankOf(row) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ row }) => row);
}
