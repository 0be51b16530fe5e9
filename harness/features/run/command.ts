import { shownPath } from "../../core/host/files.js";
import { casesFolder, yamlOf } from "../../core/options/locations.js";
import type { StoredCase } from "../../core/results/format.js";
import { adviceOnAccepting } from "../../report/accepting.js";
import type { Command } from "../../report/console/command.js";
import { onGitHub, print, tell } from "../../report/console/output.js";
import { withProgress } from "../../report/console/progress.js";
import { stdoutScreen } from "../../report/console/screen.js";
import { inspectFailure } from "../../report/inspect-hints.js";
import { renderTerminal } from "../../report/terminal/terminal.js";
import { failures, type RunOptions, run, stoppedBeforeAnyCell } from "./run.js";

const command: Command<RunOptions & { out: string; watch?: boolean }> = async (select, { watch, ...flags }, signal) => {
  const folder = casesFolder(flags.cases);
  const { strict, failOnUntested, all } = flags;
  const showing = { casePath: (stored: StoredCase) => yamlOf(folder, stored), strict, failOnUntested, all };
  if (watch) return (await import("./watch-command.js")).watchCommand({ ...flags, select }, showing, signal);
  const results = await withProgress(signal, (context, status) =>
    run({
      ...flags,
      ...context,
      select,
      onResults: (finished) => status.around(() => print(renderTerminal(finished, { ...stdoutScreen(), ...showing }))),
    }),
  );
  if (stoppedBeforeAnyCell(results)) {
    tell("Interrupted before any cell finished. Nothing was written.");
    return 130;
  }
  const advice = adviceOnAccepting(results, flags.out, { strict, inCi: onGitHub() });
  if (onGitHub()) (await import("../../report/console/github.js")).publishRun(results, flags.out, showing, advice);
  tell(`${results.complete ? "Results are" : "Interrupted. What had finished is"} in ${shownPath(flags.out)}.`);
  if (advice) tell(advice);
  if (!results.complete) return 130;
  const hint = inspectFailure(results);
  if (hint) tell(hint);
  return failures(results, flags).length > 0 || (strict && results.run?.withoutYaml) ? 1 : 0;
};
export default command;
