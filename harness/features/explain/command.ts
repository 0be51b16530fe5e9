import type { Command } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { print } from "../../report/console/output.js";
import { stdoutScreen } from "../../report/console/screen.js";
import { detailLines, joinBlocks, paint, wrap } from "../../report/terminal/screen.js";
import { firstFew } from "../../report/words.js";
import { type ExplainOptions, explain } from "./explain.js";

const MAX_CASES = 10;

const command: Command<ExplainOptions & { all?: boolean }> = async (words, flags, signal) => {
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
export default command;
