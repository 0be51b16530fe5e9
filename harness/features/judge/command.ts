import { shownPath } from "../../core/host/files.js";
import { failsRun } from "../../core/model/judge.js";
import { yamlOf } from "../../core/options/locations.js";
import { expandFiles } from "../../core/options/result-files.js";
import { writeResults } from "../../core/results/write.js";
import type { Command } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { print, tell } from "../../report/console/output.js";
import { stdoutScreen } from "../../report/console/screen.js";
import { checkDestination } from "../../report/overwriting.js";
import { renderTerminal } from "../../report/terminal/terminal.js";
import { type JudgeOptions, judgeResults } from "./judge.js";

const command: Command<JudgeOptions & { out?: string; strict?: boolean; all?: boolean }> = async (
  operands,
  { cases, out, strict, all },
  signal,
) => {
  const files = expandFiles(operands);
  // A cell that the YAML now skips loses its observation, so the input is never replaced.
  checkDestination(out, files, "results");
  const { results, judged, edited, folder } = await judgeResults(files, { cases, ...commandContext(signal) });
  if (out !== undefined) await writeResults(out, results);

  print(renderTerminal(judged, { ...stdoutScreen(), strict, all, casePath: (stored) => yamlOf(folder, stored) }));
  const left = results.cases.length - judged.cases.length;
  if (left > 0) tell(`Not judged, as said above: ${left} of the ${results.cases.length} cases.`);
  if (out !== undefined) tell(`Results are in ${shownPath(out)}.`);
  return edited.length > 0 || judged.cells.some(({ verdict }) => failsRun(verdict, strict)) ? 1 : 0;
};
export default command;
