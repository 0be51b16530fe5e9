import type { Command } from "../../report/console/command.js";
import { chooseFormat } from "../../report/console/destination.js";
import { print } from "../../report/console/output.js";
import { withProgress } from "../../report/console/progress.js";
import { stdoutScreen } from "../../report/console/screen.js";
import { INSPECT_FORMATS, type InspectOptions, inspect, reportInspection } from "./inspect.js";

const command: Command<InspectOptions & { format?: string }> = async (operands, flags, signal) => {
  const format = chooseFormat(flags, INSPECT_FORMATS);
  const inspection = await withProgress(signal, (context) =>
    inspect(operands, { ...flags, ...context, chosenOnly: format === "terminal" }),
  );
  print(reportInspection(inspection, format, stdoutScreen()));
  return inspection.cells.length === 0 || inspection.unobserved.some(({ verdict }) => verdict === "error") ? 1 : 0;
};
export default command;
