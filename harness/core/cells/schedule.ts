import { setImmediate as nextTurn } from "node:timers/promises";
import pLimit from "p-limit";
import type { Provenance } from "../build/builder.js";
import type { Column } from "../matrix/columns.js";
import type { Verdict } from "../model/judge.js";
import type { Cell, Commands } from "../results/format.js";
import type { Query } from "../toolchains/family.js";
import { lastOfEach } from "../util/collections.js";
import { allFinished } from "../util/memo.js";
import { attempt } from "./attempt.js";
import type { Proven } from "./canary.js";
import type { CellResult } from "./cell-result.js";
import { skipped } from "./cell-result.js";
import { Executor, type Services } from "./executor.js";
import { KeptObservations } from "./kept-observations.js";
import type { PlannedCell } from "./plan.js";
import { Proofs } from "./proofs.js";
import { afterRetry, ranOutOfTime } from "./retry.js";
import { suspectsOf } from "./suspects.js";
import { leaveOut } from "./unusable.js";

export interface Progress {
  done: number;
  total: number;
}

/** For a caller that shows some results before the run ends. */
export interface Preview {
  /** Receives all the cells of the run, and gives those that start before the others. */
  first(planned: readonly PlannedCell[]): PlannedCell[];
  onCell(cell: Cell, planned: PlannedCell): void;
}

export interface ScheduleOptions {
  repeat: number;
  /** Whether observations are kept in the cache, and whether those of an earlier run may be taken from there too. */
  observations?: "keep" | "reuse" | undefined;
  /** The cells in which known bugs are looked for: all, or those that no rule expects. */
  suspects?: "all" | "unexpected" | undefined;
  signal: AbortSignal;
  /** By id, the variants whose canary has passed, in this run or an earlier one on the same session. */
  proven: Map<string, Proven>;
  /** The toolchains that the run cannot do without. */
  required: readonly Query[];
  onBuilt?: ((cell: PlannedCell, dependencies: Provenance["dependencies"]) => void) | undefined;
  onCell?: ((cell: Cell, progress: Progress) => void) | undefined;
  preview?: Preview | undefined;
}

/** A cell may wait for another's link or run, so more cells than jobs are under way. */
const CELLS_PER_JOB = 4;
/** Reused cells need no job, and should not queue behind the few that do. */
const CELLS_PER_JOB_WITH_REUSE = 32;

const UNEXPECTED: readonly Verdict[] = ["fail", "flaky", "new"];

/** One for each variant. Where the matrix and a case both have it, the matrix's is taken, since errors name its line. */
function columnsOf(cells: readonly PlannedCell[]): Column[] {
  const matrixLast = cells.map(({ column }) => column).sort((a, b) => Number(b.own) - Number(a.own));
  return lastOfEach(matrixLast, ({ variant }) => variant.id);
}

/** Lets the runners start while the canaries compile. If one cannot, the canaries will say so. */
function openEarly(columns: readonly Column[], { runners }: Services): void {
  for (const { toolchain } of columns)
    runners
      .for(toolchain)
      .open()
      .catch(() => {});
}

/** Proves the variants, then works through the cells. If it is interrupted, it returns the cells that had finished. */
export async function runCells(planned: readonly PlannedCell[], services: Services, options: ScheduleOptions) {
  const { repeat, observations, signal, proven, required, onCell } = options;
  const cells: Cell[] = [];
  const commands = new Map<string, Commands>();
  let leftOut = leaveOut([], () => undefined, []);
  let total = planned.length;
  const record = (planning: PlannedCell, result: CellResult) => {
    const cell = { case: planning.case.id, variant: planning.column.variant.id, ...result };
    cells.push(cell);
    onCell?.(cell, { done: cells.length, total });
    options.preview?.onCell(cell, planning);
  };
  const keep = (cell: PlannedCell, used: Commands, dependencies: Provenance["dependencies"]) => {
    commands.set(used.id, used);
    options.onBuilt?.(cell, dependencies);
  };

  const reuse = observations === "reuse";
  const kept = observations && services.cache && new KeptObservations(services.cache);
  const executor = new Executor(services, { kept, reuse });
  const withoutReuse = () => new Executor(services, { kept });
  const examined = async (cell: PlannedCell, result: CellResult): Promise<CellResult> => {
    const isWanted = options.suspects === "all" || (options.suspects && UNEXPECTED.includes(result.verdict));
    const suspects = isWanted ? await suspectsOf(cell, result, services) : [];
    return suspects.length > 0 ? { ...result, suspects } : result;
  };
  const underWay = pLimit(services.limit.concurrency * (reuse ? CELLS_PER_JOB_WITH_REUSE : CELLS_PER_JOB));
  const each = <T>(items: readonly T[], work: (item: T) => Promise<void>) =>
    allFinished(items.map((item) => underWay(() => (signal.aborted ? undefined : work(item)))));

  try {
    const skips = planned.map(skipped);
    const live = planned.filter((_, index) => !skips[index]);
    const columns = columnsOf(live);
    if (!reuse) openEarly(columns, services);
    const proofs = new Proofs(proven, executor, reuse ? withoutReuse() : undefined);
    await each(columns, (column) => proofs.add(column));
    signal.throwIfAborted();
    proofs.checkMatrix(columns);

    leftOut = leaveOut(columns, (column) => proofs.whyUnusable(column), required);
    const isKept = ({ column }: PlannedCell) => !leftOut.variants.has(column.variant.id);
    total = planned.filter(isKept).length;
    const early = new Set(options.preview?.first(planned.filter(isKept)));
    const inOrder = live.filter(isKept).sort((a, b) => Number(early.has(b)) - Number(early.has(a)));
    for (const [index, cell] of planned.entries()) {
      const skip = skips[index];
      if (skip && isKept(cell)) record(cell, skip);
    }

    const slow: [PlannedCell, CellResult][] = [];
    await each(inOrder, async (cell) => {
      // A reused cell never waits, so without this no process would be seen to end, and Ctrl-C would not be heard.
      if (reuse) await nextTurn();
      const result = proofs.resultFor(cell.column) ?? (await attempt(cell, executor, repeat, keep));
      if (signal.aborted && result.verdict === "error") return;
      if (ranOutOfTime(result)) slow.push([cell, result]);
      else record(cell, await examined(cell, result));
    });

    const alone = withoutReuse();
    for (const [cell, first] of slow) {
      const second = await attempt(cell, alone, repeat, keep);
      signal.throwIfAborted();
      record(cell, await examined(cell, afterRetry(first, second, repeat)));
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  return { cells, commands, leftOut };
}
