import { shownPath } from "../../host/files.js";
import { adviceOnAccepting } from "../../operations/accepting.js";
import { casesFolder, yamlOf } from "../../operations/locations.js";
import { failures, type RunOptions, run, stoppedBeforeAnyCell } from "../../operations/run.js";
import { renderTerminal } from "../../report/terminal/terminal.js";
import type { StoredCase } from "../../results/format.js";
import type { Command } from "../command.js";
import { inspectFailure } from "../inspect-hints.js";
import { onGitHub, print, tell } from "../output.js";
import { withProgress } from "../progress.js";
import { stdoutScreen } from "../screen.js";

const command: Command<RunOptions & { out: string; watch?: boolean }> = async (select, { watch, ...flags }, signal) => {
  const folder = casesFolder(flags.cases);
  const { strict, failOnUntested, all } = flags;
  const showing = { casePath: (stored: StoredCase) => yamlOf(folder, stored), strict, failOnUntested, all };
  if (watch) return (await import("../watch.js")).watchCommand({ ...flags, select }, showing, signal);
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
  if (onGitHub()) (await import("../github.js")).publishRun(results, flags.out, showing, advice);
  tell(`${results.complete ? "Results are" : "Interrupted. What had finished is"} in ${shownPath(flags.out)}.`);
  if (advice) tell(advice);
  if (!results.complete) return 130;
  const hint = inspectFailure(results);
  if (hint) tell(hint);
  return failures(results, flags).length > 0 || (strict && results.run?.withoutYaml) ? 1 : 0;
};
export default command;
