import type { Provenance } from "../build/builder.js";
import { judge } from "../model/judge.js";
import type { Observation } from "../model/observation.js";
import { shortHash } from "../model/variant.js";
import { measureObjects } from "../objects/measure.js";
import type { Commands } from "../results/format.js";
import { HostLimit } from "../run/runner.js";
import type { CellResult } from "./cell-result.js";
import { hostErrorText, untested } from "./cell-result.js";
import type { Executor } from "./executor.js";
import { runningOf } from "./executor.js";
import type { PlannedCell } from "./plan.js";
import { requestOf } from "./plan.js";

async function observe(
  cell: PlannedCell,
  executor: Executor,
  repeat: number,
  keep: (cell: PlannedCell, commands: Commands, dependencies: Provenance["dependencies"]) => void,
): Promise<CellResult> {
  const request = requestOf(cell);
  const { toolchain } = request;
  const { recipe, dependencies, ...built } = await executor.build(request);
  const stored = { env: toolchain.env, steps: recipe.steps.map(({ argv }) => argv) };
  const commands = shortHash(JSON.stringify(stored), 12);
  keep(cell, { id: commands, ...stored }, dependencies);
  if (built.kind === "lacking") {
    // A rejection that may be the host's is believed only where a rule expects it.
    const { observed, reason } = built;
    const judgement = observed && judge(cell.case, cell.column.variant, observed);
    const isExpected = judgement?.verdict === "pass" || judgement?.verdict === "known";
    return isExpected ? { ...judgement, observed, commands } : untested(reason);
  }

  const running = runningOf(cell.case, repeat);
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

/** Builds, runs and judges one cell. A fault of the host becomes its verdict. `keep` is told how it was built. */
export function attempt(...args: Parameters<typeof observe>): Promise<CellResult> {
  return observe(...args).catch((error: unknown) =>
    error instanceof HostLimit ? untested(error.message) : { verdict: "error", reason: hostErrorText(error) },
  );
}
