import { setImmediate as nextTurn } from "node:timers/promises";
import pLimit from "p-limit";
import { BrokenToolchain } from "../build/builder.js";
import { causeOf, HostError, InputError, type Problem } from "../host/errors.js";
import type { Column } from "../matrix/columns.js";
import { type Judgement, judge, skipOf } from "../model/judge.js";
import type { Observation } from "../model/observation.js";
import { behaviourKey, didRun } from "../model/observation.js";
import { shortHash } from "../model/variant.js";
import { measureObjects } from "../objects/measure.js";
import type { Cell, Commands } from "../results/format.js";
import { HostLimit } from "../run/runner.js";
import { FAMILIES } from "../toolchains/families.js";
import type { BuildRequest, Query } from "../toolchains/family.js";
import { lastOfEach } from "../util/collections.js";
import { allFinished } from "../util/memo.js";
import { type FlagProblem, prove } from "./canary.js";
import { Executor, type Services } from "./executor.js";
import { KeptObservations } from "./kept-observations.js";
import type { PlannedCell } from "./plan.js";
import { leaveOut } from "./unusable.js";

export interface Progress {
  done: number;
  total: number;
}

export interface ScheduleOptions {
  repeat: number;
  /** Whether observations are kept in the cache, and whether those of an earlier run may be taken from there too. */
  observations?: "keep" | "reuse" | undefined;
  signal: AbortSignal;
  /** The ids of the variants whose canary has passed, in this run or an earlier one on the same session. */
  proven: Set<string>;
  /** The toolchains that the run cannot do without. */
  required: readonly Query[];
  onCell?: ((cell: Cell, progress: Progress) => void) | undefined;
}

type CellResult = Judgement &
  Pick<Cell, "observed" | "observations" | "commands" | "untested" | "metrics" | "noMetrics" | "reused" | "retried">;
type Proof = FlagProblem | { kind: "broken"; message: string; cannotBuild: boolean } | undefined;

/** A cell may wait for another's link or run, so more cells than jobs are under way. */
const CELLS_PER_JOB = 4;
/** Reused cells need no job, and should not queue behind the few that do. */
const CELLS_PER_JOB_WITH_REUSE = 32;

export function requestOf({ case: { probe }, column: { toolchain, flags, opt } }: PlannedCell): BuildRequest {
  return { toolchain, flags, opt, probe };
}

/** Why the host is at fault. Any other error is an interruption or a bug, and ends the run. */
function hostErrorText(error: unknown): string {
  if (error instanceof HostError) return error.message;
  if (error instanceof Error && "syscall" in error) return `could not use the temporary folder: ${causeOf(error)}`;
  throw error;
}

const untested = (reason: string): CellResult => ({ verdict: "skipped", reason, untested: true });

function skipped(cell: PlannedCell): CellResult | undefined {
  const { toolchain, flags, opt, variant } = cell.column;
  const family = FAMILIES[toolchain.compiler];
  const level = family.optOf(flags) ?? opt;
  const request = requestOf(cell);
  const limit = toolchain.unsupported ?? family.hostLimit?.(request);
  const reason = family.cannotBuild(request) ?? (level === opt ? undefined : `its flags optimise as ${level}`);
  return skipOf(cell.case, variant) ?? (limit ? untested(limit) : reason ? { verdict: "skipped", reason } : undefined);
}

const FLAG_PROBLEMS = { rejected: "rejects", ignored: "ignores", unbuildable: "cannot build a trivial program with" };

function flagProblemText({ variant, flags }: Column, problem: FlagProblem): string {
  const quoted = `"${flags.join(" ")}"`;
  if (problem.kind === "other-arch")
    return `${quoted} builds for ${problem.arch}, in a column that says ${variant.arch}`;
  return `${variant.compiler} ${variant.version} ${FLAG_PROBLEMS[problem.kind]} ${quoted}: ${problem.message}`;
}

function matrixMistakes(columns: readonly Column[], proofs: ReadonlyMap<string, Proof>): Problem[] {
  const mistakes = columns.flatMap((column) => {
    const proof = proofs.get(column.variant.id);
    if (column.own || !proof || proof.kind === "broken") return [];
    const fix =
      proof.kind === "other-arch"
        ? `Remove that flag, and write \`arch: ${proof.arch}\` in this entry.`
        : "The column would not be what it says. Correct the flags, or remove them.";
    return [
      [
        JSON.stringify(column.at ?? column.flags),
        { at: column.at, problem: flagProblemText(column, proof), fix },
      ] as const,
    ];
  });
  return [...new Map(mistakes).values()];
}

/** A rejected flag of the case's own is left for the compiler to reject again, as the cell's observation. */
function unproven(column: Column, proof: Proof): CellResult | undefined {
  if (!proof || proof.kind === "rejected") return undefined;
  if (proof.kind === "broken") return { verdict: "error", reason: proof.message };
  const reason = flagProblemText(column, proof);
  if (proof.kind === "other-arch") return untested(`${reason}. Add \`arch: ${proof.arch}\` to the matrix`);
  return proof.kind === "ignored" ? untested(reason) : { verdict: "error", reason };
}

async function observe(
  cell: PlannedCell,
  executor: Executor,
  repeat: number,
  keep: (commands: Commands) => void,
): Promise<CellResult> {
  const request = requestOf(cell);
  const { toolchain } = request;
  const { recipe, ...built } = await executor.build(request);
  const stored = { env: toolchain.env, steps: recipe.steps.map(({ argv }) => argv) };
  const commands = shortHash(JSON.stringify(stored), 12);
  keep({ id: commands, ...stored });
  if (built.kind === "lacking") {
    // A rejection that may be the host's is believed only where a rule expects it.
    const { observed, reason } = built;
    const judgement = observed && judge(cell.case, cell.column.variant, observed);
    const isExpected = judgement?.verdict === "pass" || judgement?.verdict === "known";
    return isExpected ? { ...judgement, observed, commands } : untested(reason);
  }

  const { mask, stderr } = request.probe;
  const running = { timeoutSeconds: cell.case.timeoutSeconds, repeat, mask, stderr };
  const warnings = built.kind === "program" && built.warnings.length > 0 ? { warnings: built.warnings } : {};
  const [first, ...others] =
    built.kind === "stopped" ? [built.observed] : await executor.run(toolchain, built.files, running);
  const observed: Observation = { ...first, ...warnings };

  const reused = executor.isReused(first) ? { reused: true } : {};
  const seen = { observed, commands, ...reused, ...(built.objects && measureObjects(built.objects)) };
  const judgement = judge(cell.case, cell.column.variant, observed);
  if (others.length === 0) return { ...judgement, ...seen };
  return { verdict: "flaky", rule: judgement.rule, ...seen, observations: [observed, ...others] };
}

function ranOutOfTime({ observed, observations = observed ? [observed] : [] }: CellResult): boolean {
  return observations.some(({ kind }) => kind === "timeout" || kind === "compiler-timeout");
}

/** With --repeat, a hang in the first attempt is one of the program's behaviours, however the second ends. */
function afterRetry(first: CellResult, second: CellResult, repeat: number): CellResult {
  const seen = [first, second].flatMap(({ observed, observations }) => observations ?? observed ?? []).filter(didRun);
  const observations = lastOfEach(seen, behaviourKey);
  if (repeat === 1 || observations.length < 2 || !second.observed) return { ...second, retried: true };
  return { ...second, verdict: "flaky", outcome: undefined, observed: observations[0], observations, retried: true };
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
  };
  const attempt = (cell: PlannedCell, executor: Executor) =>
    observe(cell, executor, repeat, (used) => commands.has(used.id) || commands.set(used.id, used)).catch(
      (error): CellResult =>
        error instanceof HostLimit ? untested(error.message) : { verdict: "error", reason: hostErrorText(error) },
    );
  const reuse = observations === "reuse";
  const underWay = pLimit(services.limit.concurrency * (reuse ? CELLS_PER_JOB_WITH_REUSE : CELLS_PER_JOB));
  const each = <T>(items: readonly T[], work: (item: T) => Promise<void>) =>
    allFinished(items.map((item) => underWay(() => (signal.aborted ? undefined : work(item)))));

  try {
    const skips = planned.map(skipped);
    const live = planned.filter((_, index) => !skips[index]);
    // A matrix's column and a case's own may be one variant. The matrix's answers for it.
    const sorted = live.map(({ column }) => column).sort((a, b) => Number(b.own) - Number(a.own));
    const columns = lastOfEach(sorted, ({ variant }) => variant.id);

    const kept = observations && services.cache && new KeptObservations(services.cache);
    // Wine starts while the canaries compile. If it fails, they will say so. With `reuse` it may not be needed at all.
    for (const { toolchain } of reuse ? [] : columns)
      services.runners
        .for(toolchain)
        .open()
        .catch(() => {});
    const executor = new Executor(services, { kept, reuse });
    // What a canary did on a broken host must not make errors of the cells once the host is well again.
    const afresh = new Executor(services, { kept });
    const proveAgain = (column: Column) => (error: unknown) => (reuse ? prove(column, afresh) : Promise.reject(error));
    const proofs = new Map<string, Proof>();
    await each(columns, async (column) => {
      const { id } = column.variant;
      if (proven.has(id)) return;
      const proof = await prove(column, executor)
        .catch(proveAgain(column))
        .catch(
          (error): Proof => ({
            kind: "broken",
            message: hostErrorText(error),
            cannotBuild: error instanceof BrokenToolchain,
          }),
        );
      if (proof) proofs.set(id, proof);
      else proven.add(id);
    });
    signal.throwIfAborted();
    const mistakes = matrixMistakes(columns, proofs);
    if (mistakes.length > 0) throw new InputError(mistakes);

    const whyUnusable = ({ variant }: Column) => {
      const proof = proofs.get(variant.id);
      return proof?.kind === "broken" && proof.cannotBuild ? proof.message : undefined;
    };
    leftOut = leaveOut(columns, whyUnusable, required);
    const isKept = ({ column }: PlannedCell) => !leftOut.variants.has(column.variant.id);
    total = planned.filter(isKept).length;

    for (const [index, cell] of planned.entries()) {
      const skip = skips[index];
      if (skip && isKept(cell)) record(cell, skip);
    }
    const slow: [PlannedCell, CellResult][] = [];
    await each(live.filter(isKept), async (cell) => {
      // A reused cell never waits, so without this no process would be seen to end, and Ctrl-C would not be heard.
      if (reuse) await nextTurn();
      const result = unproven(cell.column, proofs.get(cell.column.variant.id)) ?? (await attempt(cell, executor));
      if (signal.aborted && result.verdict === "error") return;
      if (ranOutOfTime(result)) slow.push([cell, result]);
      else record(cell, result);
    });

    // What ran out of time may only have been crowded out, so it gets one more try with the machine to itself.
    const alone = new Executor(services, { kept });
    for (const [cell, first] of slow) {
      const result = await attempt(cell, alone);
      signal.throwIfAborted();
      record(cell, afterRetry(first, result, repeat));
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  return { cells, commands, leftOut };
}
