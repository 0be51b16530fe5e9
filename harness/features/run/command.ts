import { shownPath } from "../../core/host/files.js";
import { casesFolder, yamlOf } from "../../core/options/locations.js";
import type { StoredCase } from "../../core/results/format.js";
import { adviceOnAccepting } from "../../report/accepting.js";
import type { Action, Command } from "../../report/console/command.js";
import { option } from "../../report/console/command.js";
import { publishRun } from "../../report/console/github.js";
import { BUILD_OPTIONS, CASES_OPTION, COMPILER_OPTION, REPORT_OPTION } from "../../report/console/options.js";
import { onGitHub, print, tell } from "../../report/console/output.js";
import { withProgress } from "../../report/console/progress.js";
import { stdoutScreen } from "../../report/console/screen.js";
import { inspectFailure } from "../../report/inspect-hints.js";
import { hasOverview } from "../../report/table/overview.js";
import { foundingBlock, renderTerminal } from "../../report/terminal/terminal.js";
import { afterOverview } from "./closing.js";
import { failures, type RunOptions, run, stoppedBeforeAnyCell } from "./run.js";
import { watchCommand } from "./watch-command.js";

type Flags = RunOptions & { out: string; watch?: boolean; fromClone?: boolean };

const action: Action<Flags> = async (select, { watch, fromClone, ...flags }, signal) => {
  const folder = casesFolder(flags.cases);
  const { strict, failOnUntested, all } = flags;
  const showing = { casePath: (stored: StoredCase) => yamlOf(folder, stored), strict, failOnUntested, all };
  if (watch) return watchCommand({ ...flags, select }, showing, signal);
  // Text for a file or a program stays in one piece, with its failures first.
  const previews = !all && (process.stdout.isTTY || fromClone);
  let previewed = false;
  const results = await withProgress(signal, (context, status) =>
    run({
      ...flags,
      ...context,
      select,
      onFoundingProbes(first) {
        if (!previews) return;
        previewed = true;
        status.around(() => print(`${foundingBlock(first, stdoutScreen()).join("\n")}\n\n`));
      },
      onResults: (finished) =>
        status.around(() => print(renderTerminal(finished, { ...stdoutScreen(), ...showing, previewed }))),
    }),
  );
  if (stoppedBeforeAnyCell(results)) {
    tell("Interrupted before any cell finished. Nothing was written.");
    return 130;
  }
  const advice = adviceOnAccepting(results, flags.out, { strict, inCi: onGitHub() });
  if (onGitHub()) publishRun(results, flags.out, showing, advice);
  tell(`${results.complete ? "Results are" : "Interrupted. What had finished is"} in ${shownPath(flags.out)}.`);
  if (advice) tell(advice);
  if (!results.complete) return 130;
  const hint = inspectFailure(results);
  if (hint) tell(hint);
  const fails = failures(results, flags).length > 0 || Boolean(strict && results.run?.withoutYaml);
  if (hasOverview(results.cases) && !onGitHub())
    for (const line of afterOverview(flags.report, { fails, fromClone })) tell(line);
  return fails ? 1 : 0;
};

export default {
  usage: "run [cases...]",
  description: "Build and run each case on each variant, and judge what happened",
  group: "cases",
  options: [
    ...BUILD_OPTIONS,
    COMPILER_OPTION,
    CASES_OPTION,
    option("--out <file>", "where to write the results", "results/latest.json"),
    REPORT_OPTION,
    option("--strict", "fail on new and fixed cells too"),
    option("--all", "show every case of a large run, and long output whole"),
    option("--fail-on-untested", "fail on cells that this host could not build or run"),
    option("--repeat <n>", "run each program n times; a cell whose runs disagree is flaky", "1"),
    option("--shard <i/n>", "run only the i-th of n parts of the cases"),
    option("--reuse", "do not run a program again if it, its runtime and this host are unchanged"),
    option("--watch", "stay, and after each edit run the cells that it touches"),
    option("--from-clone", "for npm start, where ehmatrix is not on PATH and a person waits").hideHelp(),
  ],
  examples: ["run", 'run "faults/*" --only compiler=clang-cl --only eh=a', "run faults/null-write --watch"],
  action,
} satisfies Command;
