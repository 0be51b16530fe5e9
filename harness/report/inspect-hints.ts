import { slashed } from "../core/host/files.js";
import { ON_WINDOWS } from "../core/host/system.js";
import { didRun } from "../core/model/observation.js";
import type { BuildOptions } from "../core/options/build-options.js";
import type { SnippetOptions } from "../core/options/snippet.js";
import { closestDiffering, type ObservedCell, observedCells } from "../core/results/closest.js";
import type { Results } from "../core/results/format.js";
import { withCommand } from "./advice.js";
import { quoteArgument } from "./links.js";

// The `inspect` command with which `run` and `try` end.

function inspectCommand(
  operands: readonly string[],
  options: Record<string, readonly string[] | string | undefined>,
): string {
  // Joined by `=`, a value that starts with a dash cannot be taken for an option.
  const words = Object.entries(options).flatMap(([name, values = []]) =>
    [values].flat().flatMap((value) => (value.startsWith("-") ? `--${name}=${value}` : [`--${name}`, value])),
  );
  const all = operands.some((word) => word.startsWith("-")) ? [...words, "--", ...operands] : [...operands, ...words];
  return `ehmatrix inspect ${all.map((word) => quoteArgument(word, ON_WINDOWS)).join(" ")}`;
}

const ran = ({ observed }: ObservedCell) => didRun(observed);

/** For the first failing cell whose program ran, beside the closest variant that behaves differently. */
export function inspectFailure(results: Results): string | undefined {
  const failing = results.cells.find(({ verdict, observed }) => verdict === "fail" && observed && didRun(observed));
  if (!failing) return undefined;
  const { cases, matrix } = results.run ?? {};
  const only = closestDiffering(observedCells(results, failing.case).filter(ran)).map(
    ({ variant }) => `variant=${variant.id}`,
  );
  return withCommand(`To see why ${failing.case} fails:`, inspectCommand([failing.case], { only, cases, matrix }));
}

/** Only where programs that ran behave differently. With the same options, `inspect` sees the same variants. */
export function inspectDifference(
  results: Results,
  files: readonly string[],
  options: SnippetOptions & BuildOptions & { flags?: readonly string[] },
): string | undefined {
  const pair = closestDiffering(observedCells(results, results.cases[0]?.id ?? "").filter(ran));
  if (pair.length < 2) return undefined;
  const { include, define, lib, flags, std, mask, only, matrix, timeout } = options;
  const paths = { include: include?.map(slashed), matrix: matrix && slashed(matrix) };
  const command = inspectCommand(files.map(slashed), {
    ...paths,
    define,
    lib,
    flags,
    std,
    mask,
    timeout: timeout?.toString(),
    only,
  });
  return withCommand(
    "To see why they differ:",
    options.stderr ? command.replace("inspect ", "inspect --stderr ") : command,
  );
}
