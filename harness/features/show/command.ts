import { InputError } from "../../core/host/errors.js";
import type { Action, Command } from "../../report/console/command.js";
import { option } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { print } from "../../report/console/output.js";
import { stdoutScreen } from "../../report/console/screen.js";
import { type ShowOptions, show } from "./show.js";

const action: Action<Pick<ShowOptions, "cases" | "format">> = async (words, flags, signal) => {
  // A compiler's flag may be a word to search for, but no compiler's starts with two hyphens.
  const unknown = words.find((word) => word.startsWith("--"));
  if (unknown) throw new InputError({ problem: `unknown option ${unknown}`, fix: "Use --format or --cases." });
  const { text, found } = await show(words, { ...flags, ...commandContext(signal), screen: stdoutScreen() });
  print(text);
  return found ? 0 : 1;
};

export default {
  usage: "show [words...]",
  description: "List or search the cases, or say what each compiler does in one of them, with no compiler",
  group: "cases",
  options: [
    option("--cases <folder>", "look only in this folder (default: cases and the bundled catalogue)"),
    option("--format <name>", "terminal, markdown or json", "terminal"),
  ],
  examples: ["show", "show why did my destructor not run", "show C2712", "show faults/null-write"],
  dashedOperands: true,
  action,
} satisfies Command;
