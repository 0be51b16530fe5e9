import { firstFew } from "../../core/util/text.js";
import type { Action, Command } from "../../report/console/command.js";
import { option } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { CASES_OPTION } from "../../report/console/options.js";
import { print } from "../../report/console/output.js";
import { stdoutScreen } from "../../report/console/screen.js";
import { detailLines, joinBlocks, paint, wrap } from "../../report/terminal/screen.js";
import { type ExplainOptions, explain } from "./explain.js";

const MAX_CASES = 10;

const action: Action<ExplainOptions & { all?: boolean }> = async (words, flags, signal) => {
  const explanations = await explain(words, { ...flags, ...commandContext(signal) });
  const screen = stdoutScreen();
  const blocks = explanations.map(({ title, details, cases }) => {
    const lines = cases?.map((one) => `${one.id}: ${one.title}`) ?? [];
    const listed = cases?.length === 0 ? ["None shows it."] : flags.all ? lines : firstFew(lines, MAX_CASES);
    return [
      ...wrap(title, screen.width).map((line) => paint(screen, "bold", line)),
      ...detailLines(screen, [...details, ["cases", listed]]),
    ];
  });
  print(joinBlocks(blocks));
  return 0;
};

export default {
  usage: "explain <what...>",
  description: "Say what an exit code, a set of flags or a diagnostic means, and which cases show it",
  group: "cases",
  options: [CASES_OPTION, option("--all", "list every such case")],
  examples: ["explain 0xC0000409", "explain -1073741819", "explain /EHr- /EHc /EHs", "explain C2712"],
  dashedOperands: true,
  action,
} satisfies Command;
