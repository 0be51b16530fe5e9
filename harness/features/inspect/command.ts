import type { Action, Command } from "../../report/console/command.js";
import { option } from "../../report/console/command.js";
import { chooseFormat } from "../../report/console/destination.js";
import { BUILD_OPTIONS, CASES_OPTION, COMPILER_OPTION, SOURCE_OPTIONS } from "../../report/console/options.js";
import { print } from "../../report/console/output.js";
import { withProgress } from "../../report/console/progress.js";
import { stdoutScreen } from "../../report/console/screen.js";
import { INSPECT_FORMATS, type InspectOptions, inspect, reportInspection } from "./inspect.js";

const action: Action<InspectOptions & { format?: string }> = async (operands, flags, signal) => {
  const format = chooseFormat(flags, INSPECT_FORMATS);
  const inspection = await withProgress(signal, (context) =>
    inspect(operands, { ...flags, ...context, chosenOnly: format === "terminal" }),
  );
  print(reportInspection(inspection, format, stdoutScreen()));
  return inspection.cells.length === 0 || inspection.unobserved.some(({ verdict }) => verdict === "error") ? 1 : 0;
};

export default {
  usage: "inspect <case-or-files...>",
  description: "Show the path of each exception, and why the two closest variants behave differently",
  group: "code",
  options: [
    ...BUILD_OPTIONS,
    COMPILER_OPTION,
    ...SOURCE_OPTIONS,
    CASES_OPTION,
    option("--keep <folder>", "leave the objects, listings, program and debug information in a new folder"),
    option("--format <name>", "terminal or json (default: terminal)"),
  ],
  examples: [
    "inspect snippet.cpp",
    "inspect cxx/noexcept --only compiler=clang-cl --only eh=sc,a",
    'inspect snippet.cpp --flags "/EHa /O2" --keep debug',
  ],
  action,
} satisfies Command;
