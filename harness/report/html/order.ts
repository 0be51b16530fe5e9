// The order in which the table shows its cases, in parts that each have a heading.
import { groupBy } from "../../core/util/collections.js";
import type { Grid, Row } from "../grid.js";
import { FOUNDING_PROBES, mostTellingFirst } from "../highlights.js";
import type { Shown } from "./shown.js";

export interface Part {
  heading: string;
  ids: string[];
}

const HEADINGS = {
  failing: "Cases that fail",
  founding: "The basic questions",
  measured: "Cases whose variants differ most come first",
  unmeasured: "Cases that were not run here",
};

export function partsOfRun({ rows, apart }: Grid, failing: ReadonlySet<string>): Part[] {
  const headingOf = ({ case: { id }, entries }: Row) => {
    if (failing.has(id)) return HEADINGS.failing;
    if (FOUNDING_PROBES.has(id)) return HEADINGS.founding;
    return [...entries.values()].some(({ cell }) => cell.observed) ? HEADINGS.measured : HEADINGS.unmeasured;
  };
  const parts = groupBy(mostTellingFirst([...rows, ...apart]), headingOf);
  return Object.values(HEADINGS).map((heading) => ({
    heading,
    ids: parts.get(heading)?.map((row) => row.case.id) ?? [],
  }));
}

export function partsOfComparison(ids: readonly string[], cells: readonly Shown[]): Part[] {
  const changed = new Set(cells.filter((shown) => shown.changed).map((shown) => shown.case.id));
  return [
    { heading: "Cases that changed", ids: ids.filter((id) => changed.has(id)) },
    { heading: "Cases with no change in the cells that were compared", ids: ids.filter((id) => !changed.has(id)) },
  ];
}
