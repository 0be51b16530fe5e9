import { formatProblem } from "../../core/host/errors.js";
import { plural, visible } from "../../core/util/text.js";
import type { Action, Command } from "../../report/console/command.js";
import { option } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { CASES_OPTION, MATRIX_OPTION } from "../../report/console/options.js";
import { print, tell } from "../../report/console/output.js";
import { type CheckOptions, check } from "./check.js";

const action: Action<CheckOptions & { strict?: boolean }> = async (select, flags, signal) => {
  const { matrix, folder, cases, warnings } = await check({ ...flags, ...commandContext(signal), select });
  for (const warning of warnings) tell(formatProblem({ ...warning, problem: `warning: ${warning.problem}` }));
  const checked = `${matrix} and ${plural(cases.length, "case")} in ${folder}`;
  print(visible(`${checked} are valid${warnings.length > 0 ? `, with ${plural(warnings.length, "warning")}` : ""}.`));
  return flags.strict && warnings.length > 0 ? 1 : 0;
};

export default {
  usage: "check [cases...]",
  description: "Validate the matrix and the cases, and warn of rules that can never decide, with no compiler",
  group: "cases",
  options: [MATRIX_OPTION, CASES_OPTION, option("--strict", "fail on warnings")],
  examples: ["check", 'check "faults/*" --strict'],
  action,
} satisfies Command;
