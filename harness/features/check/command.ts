import { formatProblem } from "../../core/host/errors.js";
import { plural, visible } from "../../core/util/text.js";
import type { Command } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { print, tell } from "../../report/console/output.js";
import { type CheckOptions, check } from "./check.js";

const command: Command<CheckOptions & { strict?: boolean }> = async (select, flags, signal) => {
  const { matrix, folder, cases, warnings } = await check({ ...flags, ...commandContext(signal), select });
  for (const warning of warnings) tell(formatProblem({ ...warning, problem: `warning: ${warning.problem}` }));
  const checked = `${matrix} and ${plural(cases.length, "case")} in ${folder}`;
  print(visible(`${checked} are valid${warnings.length > 0 ? `, with ${plural(warnings.length, "warning")}` : ""}.`));
  return flags.strict && warnings.length > 0 ? 1 : 0;
};
export default command;
