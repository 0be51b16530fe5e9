import { InputError } from "../../core/host/errors.js";
import { shownPath } from "../../core/host/files.js";
import { hasOwnMatrix } from "../../core/options/locations.js";
import type { Results } from "../../core/results/format.js";
import { adviceOnAccepting } from "../../report/accepting.js";
import type { Action, Command } from "../../report/console/command.js";
import { BISECT_CODES, option } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { publishRun } from "../../report/console/github.js";
import {
  BUILD_OPTIONS,
  CASES_OPTION,
  COMPILER_OPTION,
  REPORT_OPTION,
  SETTING_OPTIONS,
} from "../../report/console/options.js";
import { onGitHub, print, tell } from "../../report/console/output.js";
import { withProgress } from "../../report/console/progress.js";
import { stdoutScreen } from "../../report/console/screen.js";
import { inspectFailure } from "../../report/inspect-hints.js";
import { hasOverview } from "../../report/table/overview.js";
import { foundingBlock, renderTerminal } from "../../report/terminal/terminal.js";
import { bisectAnswer } from "./bisect.js";
import { afterOverview } from "./closing.js";
import { howToCompare } from "./comparing.js";
import { casePathIn, failures, type RunOptions, run, stoppedBeforeAnyCell } from "./run.js";
import { refuseOptionsOfTests } from "./suite.js";
import { watchCommand } from "./watch-command.js";

type Flags = RunOptions & { out: string; watch?: boolean; bisect?: boolean; fromClone?: boolean };

const BISECT_WORDS = { good: "is good", bad: "is bad", unknown: "is skipped" };

const action: Action<Flags> = async (select, { watch, bisect, fromClone, ...flags }, signal) => {
  const { strict, failOnUntested, all } = flags;
  const showing = (run: Results["run"]) => ({ casePath: casePathIn({ run }), strict, failOnUntested, all });
  if (watch) {
    if (bisect || flags.tests)
      throw new InputError({ problem: `--watch does not work with ${bisect ? "--bisect" : "--tests"}` });
    refuseOptionsOfTests({ ...flags, ...commandContext(signal) });
    return watchCommand({ ...flags, select }, showing({ cases: flags.cases }), signal);
  }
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
        status.around(() =>
          print(renderTerminal(finished, { ...stdoutScreen(), ...showing(finished.run), previewed })),
        ),
    }),
  );
  if (stoppedBeforeAnyCell(results)) {
    tell("Interrupted before any cell finished. Nothing was written.");
    return 130;
  }
  const advice = adviceOnAccepting(results, flags.out, { strict, inCi: onGitHub() });
  if (onGitHub()) publishRun(results, flags.out, showing(results.run), advice);
  tell(`${results.complete ? "Results are" : "Interrupted. What had finished is"} in ${shownPath(flags.out)}.`);
  if (bisect && results.complete) {
    const { commit, why } = bisectAnswer(results, { strict, ownMatrix: hasOwnMatrix(flags) });
    tell(`For git bisect, this commit ${BISECT_WORDS[commit]}: ${why}.`);
    return BISECT_CODES[commit];
  }
  if (advice) tell(advice);
  if (!results.complete) return 130;
  const hint = inspectFailure(results);
  if (hint) tell(hint);
  const comparing = howToCompare(results, flags.out);
  if (comparing) tell(comparing);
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
    option("--tests <folders|globs...>", "run a suite that has no YAML; -I, -D, -l, --std and --timeout are for it"),
    ...SETTING_OPTIONS,
    option("--out <file>", "where to write the results", "results/latest.json"),
    REPORT_OPTION,
    option("--strict", "fail on new and fixed cells too"),
    option("--all", "show every case of a large run, and long output whole"),
    option("--fail-on-untested", "fail on cells that this host could not build or run"),
    option("--repeat <n>", "run each program n times; a cell whose runs disagree is flaky", "1"),
    option("--shard <i/n>", "run only the i-th of n parts of the cases"),
    option("--reuse", "do not run a program again if it, its runtime and this host are unchanged"),
    option("--bisect", "exit as git bisect run wants: 0 good, 1 bad, 125 unknown, 128 a mistake in the command"),
    option("--watch", "stay, and after each edit run the cells that it touches"),
    option("--from-clone", "for npm start, where ehmatrix is not on PATH and a person waits").hideHelp(),
  ],
  examples: [
    "run",
    'run "faults/*" --only compiler=clang-cl --only eh=a',
    "run faults/null-write --watch",
    "run --tests suite --compiler old=a/bin/clang-cl --compiler new=b/bin/clang-cl",
  ],
  action,
} satisfies Command;
