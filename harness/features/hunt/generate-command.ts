import { shownPath } from "../../core/host/files.js";
import { plural, visible } from "../../core/util/text.js";
import type { Action, Command } from "../../report/console/command.js";
import { option } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { print } from "../../report/console/output.js";
import { runHint } from "../../report/hints.js";
import { type GenerateOptions, generate } from "./generate.js";

export const DIALECT_OPTION = option("--dialect <name>", "cxx or seh (default: both in turn)");

const action: Action<GenerateOptions> = async (_, flags, signal) => {
  const { folder, cases, kept } = await generate({ ...flags, ...commandContext(signal) });
  const note = kept.length > 0 ? ` (${kept.length} of the files were there already)` : "";
  print(`${plural(cases.length, "case")} in ${visible(shownPath(folder))}${note}.\n${runHint(folder)}`);
  return 0;
};

export default {
  usage: "generate",
  description: "Write random exception programs as cases, each expecting what the language's rules say",
  group: "bugs",
  options: [
    option("--seed <n>", "the same seed gives the same files", "1"),
    option("--count <n>", "how many cases", "20"),
    DIALECT_OPTION,
    option("--out <folder>", "where to write them", "generated"),
  ],
  examples: ["generate --seed 7 --count 50 --out generated"],
  action,
} satisfies Command;
