import type { PlannedCell } from "../../core/cells/plan.js";
import type { Preview } from "../../core/cells/schedule.js";
import { type Cell, FORMAT, inFixedOrder, type Results } from "../../core/results/format.js";
import { storedCase } from "../../core/results/stored-case.js";
import { lastOfEach, unique } from "../../core/util/collections.js";
import { FOUNDING_PROBES } from "../../report/highlights.js";
import { hasOverview } from "../../report/table/overview.js";

/** In a run that will end in an overview, starts the founding probes first and hands over their results at once. */
export function foundingProbesFirst(onFinished?: (results: Results) => void): Preview {
  let first: PlannedCell[] = [];
  const cells: Cell[] = [];
  return {
    first(planned) {
      const isWanted = hasOverview(unique(planned.map((cell) => cell.case)));
      first = isWanted ? planned.filter((cell) => FOUNDING_PROBES.has(cell.case.id)) : [];
      return first;
    },
    onCell(cell) {
      if (!FOUNDING_PROBES.has(cell.case) || cells.push(cell) !== first.length) return;
      const variants = lastOfEach(
        first.map(({ column }) => column.variant),
        ({ id }) => id,
      );
      const cases = unique(first.map((one) => one.case)).map(storedCase);
      onFinished?.(inFixedOrder({ format: FORMAT, complete: true, variants, cases, cells }));
    },
  };
}
