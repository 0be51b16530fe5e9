import { InputError } from "../../core/host/errors.js";
import { variantName } from "../../core/model/variant.js";
import { visible } from "../../core/util/text.js";
import type { Action, Command } from "../../report/console/command.js";
import { option } from "../../report/console/command.js";
import { BUILD_OPTIONS, CASES_OPTION, COMPILER_OPTION, SOURCE_OPTIONS } from "../../report/console/options.js";
import { print } from "../../report/console/output.js";
import { withProgress } from "../../report/console/progress.js";
import { suspectsSentence } from "../../report/suspects.js";
import { describeObservation } from "../../report/words.js";
import { reduceAction } from "./reduce/command.js";
import { REPORT_NAME, type ReproOptions, repro } from "./repro.js";

type Flags = Omit<ReproOptions, "onProgress"> & { reduce?: boolean; time?: string };

const action: Action<Flags> = async ([name = ""], flags, signal) => {
  if (flags.reduce) return reduceAction([name], flags, signal);
  if (flags.time !== undefined) throw new InputError({ problem: "--time limits a reduction, so it needs --reduce" });
  const { folders, links, errors } = await withProgress(signal, (context) => repro(name, { ...flags, ...context }));
  const lines = folders.flatMap(({ variant, observed, script }) => [
    `${variantName(variant)}: ${describeObservation(observed)}`,
    `  ${script}`,
  ]);
  if (folders.length > 0)
    lines.push(`Text for a bug report is beside ${folders.length > 1 ? "each" : "the"} script, in ${REPORT_NAME}.`);
  const bugs = suspectsSentence(folders);
  if (bugs) lines.push(`${bugs} The text says more.`);
  for (const { toolchain, builds, caveats, url } of links)
    lines.push("", `Compiler Explorer, for ${toolchain} (${builds.join(", ")}):`, ...caveats, url);
  print(lines.map(visible).join("\n").trimStart());
  return errors.length > 0 ? 1 : 0;
};

export default {
  usage: "repro <case>",
  description: "Write a folder that shows a cell without ehmatrix, with a bug report and a Compiler Explorer link",
  group: "bugs",
  options: [
    ...BUILD_OPTIONS,
    COMPILER_OPTION,
    ...SOURCE_OPTIONS,
    CASES_OPTION,
    option("--out <folder>", "a new folder to write (default: repro-NAME)"),
    option("--reduce", "first shrink the source with C-Vise, while it keeps its bug"),
    option("--time <duration>", "stop --reduce after this long, as in 90s or 2h (default: 10m)"),
  ],
  examples: [
    "repro faults/null-read --only compiler=clang-cl --only eh=a --only opt=O2",
    "repro snippet.cpp --only compiler=msvc",
    'repro parser.cpp -I include --flags "/EHa /O2" --only compiler=clang-cl --reduce',
  ],
  action,
} satisfies Command;
