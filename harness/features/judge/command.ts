import { shownPath } from "../../core/host/files.js";
import { failsRun } from "../../core/model/judge.js";
import { yamlOf } from "../../core/options/locations.js";
import { expandFiles } from "../../core/options/result-files.js";
import { writeResults } from "../../core/results/write.js";
import type { Action, Command } from "../../report/console/command.js";
import { option } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { CASES_OPTION } from "../../report/console/options.js";
import { print, tell } from "../../report/console/output.js";
import { stdoutScreen } from "../../report/console/screen.js";
import { checkDestination } from "../../report/overwriting.js";
import { renderTerminal } from "../../report/terminal/terminal.js";
import { type JudgeOptions, judgeResults } from "./judge.js";

const action: Action<JudgeOptions & { out?: string; strict?: boolean; all?: boolean }> = async (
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

export default {
  usage: "judge <results...>",
  description: "Judge saved observations against today's YAML, with no compiler",
  group: "results",
  options: [
    CASES_OPTION,
    option("--strict", "fail on new and fixed cells too"),
    option("--all", "show every case of a large run, and long output whole"),
    option("--out <file>", "write the results with their new verdicts"),
  ],
  examples: ["judge results/latest.json --strict"],
  action,
} satisfies Command;
