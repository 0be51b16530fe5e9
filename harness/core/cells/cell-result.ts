import { causeOf, HostError } from "../host/errors.js";
import type { Judgement } from "../model/judge.js";
import { skipOf } from "../model/judge.js";
import type { Cell } from "../results/format.js";
import { FAMILIES } from "../toolchains/families.js";
import type { PlannedCell } from "./plan.js";
import { requestOf } from "./plan.js";

export type CellResult = Judgement &
  Pick<
    Cell,
    "observed" | "observations" | "commands" | "untested" | "metrics" | "noMetrics" | "reused" | "retried" | "suspects"
  >;

export const untested = (reason: string): CellResult => ({ verdict: "skipped", reason, untested: true });

/** Why the host is at fault. Any other error is an interruption or a bug, and ends the run. */
export function hostErrorText(error: unknown): string {
  if (error instanceof HostError) return error.message;
  if (error instanceof Error && "syscall" in error) return `could not use the temporary folder: ${causeOf(error)}`;
  throw error;
}

/** The result of a cell that needs no build. */
export function skipped(cell: PlannedCell): CellResult | undefined {
  const { toolchain, variant } = cell.column;
  const family = FAMILIES[toolchain.compiler];
  const request = requestOf(cell);
  const limit = toolchain.unsupported ?? family.hostLimit?.(request);
  const reason = family.cannotBuild(request);
  return skipOf(cell.case, variant) ?? (limit ? untested(limit) : reason ? { verdict: "skipped", reason } : undefined);
}
