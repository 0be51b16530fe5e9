import { shownPath } from "../../core/host/files.js";
import { plural, visible } from "../../core/util/text.js";
import type { Command } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { print } from "../../report/console/output.js";
import { runHint } from "../../report/hints.js";
import { type GenerateOptions, generate } from "./generate.js";

const command: Command<GenerateOptions> = async (_, flags, signal) => {
  const { folder, cases, kept } = await generate({ ...flags, ...commandContext(signal) });
  const note = kept.length > 0 ? ` (${kept.length} of the files were there already)` : "";
  print(`${plural(cases.length, "case")} in ${visible(shownPath(folder))}${note}.\n${runHint(folder)}`);
  return 0;
};
export default command;
