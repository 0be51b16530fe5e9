import { behaviourKey, didRun } from "../model/observation.js";
import { lastOfEach } from "../util/collections.js";
import type { CellResult } from "./cell-result.js";

// What ran out of time may only have been crowded out, so it gets one more attempt with the machine to itself.

export function ranOutOfTime({ observed, observations = observed ? [observed] : [] }: CellResult): boolean {
  return observations.some(({ kind }) => kind === "timeout" || kind === "compiler-timeout");
}

/** With --repeat, a hang in the first attempt is one of the program's behaviours, however the second ends. */
export function afterRetry(first: CellResult, second: CellResult, repeat: number): CellResult {
  const seen = [first, second].flatMap(({ observed, observations }) => observations ?? observed ?? []).filter(didRun);
  const observations = lastOfEach(seen, behaviourKey);
  if (repeat === 1 || observations.length < 2 || !second.observed) return { ...second, retried: true };
  return { ...second, verdict: "flaky", outcome: undefined, observed: observations[0], observations, retried: true };
}
