import path from "node:path";
import { standardOfTest } from "../core/cases/tests.js";
import { slashed } from "../core/host/files.js";
import { ON_WINDOWS } from "../core/host/system.js";
import { didRun } from "../core/model/observation.js";
import type { BuildOptions } from "../core/options/build-options.js";
import type { SnippetOptions } from "../core/options/snippet.js";
import { closestDiffering, type ObservedCell, observedCells } from "../core/results/closest.js";
import type { Results } from "../core/results/format.js";
import { withCommand } from "./advice.js";
import { type CommandOptions, commandLine, optionsOfRun } from "./links.js";

// The `inspect` command with which `run` and `try` end.

const ran = ({ observed }: ObservedCell) => didRun(observed);

/** For the first failing cell whose program ran, beside the closest variant that behaves differently. */
export function inspectFailure(results: Results): string | undefined {
  const failing = results.cells.find(({ verdict, observed }) => verdict === "fail" && observed && didRun(observed));
  if (!failing) return undefined;
  const only = closestDiffering(observedCells(results, failing.case).filter(ran)).map(
    ({ variant }) => `variant=${variant.id}`,
  );
  const { tests, ...options } = optionsOfRun(results);
  const main = tests && results.cases.find(({ id }) => id === failing.case)?.sources?.[0]?.path;
  // `inspect` takes a test as a source file.
  const operand = main ? path.posix.join(String(tests), path.posix.dirname(failing.case), main) : failing.case;
  const ofTest = main && { cases: tests, std: standardOfTest(main, results.run?.tests?.std) };
  const command = commandLine("inspect", [operand], { only, ...options, ...ofTest }, ON_WINDOWS);
  return withCommand(`To see why ${failing.case} fails:`, command);
}

/** The options of `try` that say what is built and where. */
export function optionsOfTry(options: SnippetOptions & BuildOptions): CommandOptions {
  const { stderr, include, define, lib, flags, std, mask, only, matrix, timeout, compiler } = options;
  const paths = { include: include?.map(slashed), matrix: matrix && slashed(matrix) };
  return { stderr, ...paths, define, lib, flags, std, mask, timeout, compiler, only };
}

/** Only where programs that ran behave differently. With the same options, `inspect` sees the same variants. */
export function inspectDifference(
  results: Results,
  files: readonly string[],
  options: SnippetOptions & BuildOptions & { flags?: readonly string[] },
): string | undefined {
  const pair = closestDiffering(observedCells(results, results.cases[0]?.id ?? "").filter(ran));
  if (pair.length < 2) return undefined;
  return withCommand(
    "To see why they differ:",
    commandLine("inspect", files.map(slashed), optionsOfTry(options), ON_WINDOWS),
  );
}
