import { InputError } from "../../core/host/errors.js";
import type { Command } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { print } from "../../report/console/output.js";
import { stdoutScreen } from "../../report/console/screen.js";
import { type ShowOptions, show } from "./show.js";

const command: Command<Pick<ShowOptions, "cases" | "format">> = async (words, flags, signal) => {
  // A compiler's flag may be a word to search for, but no compiler's starts with two hyphens.
  const unknown = words.find((word) => word.startsWith("--"));
  if (unknown) throw new InputError({ problem: `unknown option ${unknown}`, fix: "Use --format or --cases." });
  const { text, found } = await show(words, { ...flags, ...commandContext(signal), screen: stdoutScreen() });
  print(text);
  return found ? 0 : 1;
};
export default command;
