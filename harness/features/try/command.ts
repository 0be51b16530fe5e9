import { shownPath, slashed } from "../../core/host/files.js";
import { ON_WINDOWS } from "../../core/host/system.js";
import { failures } from "../../core/results/failing.js";
import type { Command } from "../../report/console/command.js";
import { print, tell } from "../../report/console/output.js";
import { withProgress } from "../../report/console/progress.js";
import { stdoutScreen } from "../../report/console/screen.js";
import { inspectDifference } from "../../report/inspect-hints.js";
import { quoteArgument } from "../../report/links.js";
import { firstFew } from "../../report/words.js";
import { renderBehaviours } from "./behaviours.js";
import { type TryOptions, type TryResult, tryProbe } from "./try.js";

const MAX_FILES_NAMED = 8;

function tellSaved(
  { id, files, replacesCatalogue }: NonNullable<TryResult["saved"]>,
  { cases, matrix, out }: TryOptions,
) {
  const names = firstFew(files.toReversed().map(shownPath), MAX_FILES_NAMED).join(", ");
  tell(`Saved ${id}: ${names}. Its title is the file's name; give it a better one.`);
  if (replacesCatalogue) tell("Commands in this folder now use cases/ in place of the bundled catalogue.");
  const option = (name: string, value: string | undefined) => (value === undefined ? [] : [name, slashed(value)]);
  const steps = [
    ...(out === undefined ? [["run", id, ...option("--cases", cases), ...option("--matrix", matrix)]] : []),
    ["bless", slashed(out ?? "results/latest.json"), ...option("--cases", cases)],
  ];
  const lines = steps.map((words) => `  ehmatrix ${words.map((word) => quoteArgument(word, ON_WINDOWS)).join(" ")}`);
  tell(["To expect what was seen:", ...lines].join("\n"));
}

const command: Command<TryOptions & { size?: boolean }> = async (files, flags, signal) => {
  let shown = "";
  const { results, saved } = await withProgress(signal, (context) =>
    tryProbe(files, {
      ...flags,
      ...context,
      onResults(tried) {
        shown = renderBehaviours(tried, { ...stdoutScreen(), size: flags.size, repeated: Number(flags.repeat) > 1 });
      },
    }),
  ).finally(() => shown && print(shown));
  if (!results.complete && results.cells.length === 0) {
    tell("Interrupted before any cell finished. Nothing was written.");
    return 130;
  }
  if (flags.out !== undefined) tell(`Results are in ${shownPath(flags.out)}.`);
  if (!results.complete) return 130;
  if (saved) tellSaved(saved, flags);
  const hint = inspectDifference(results, files, flags);
  if (hint) tell(hint);
  return failures(results).length > 0 ? 1 : 0;
};

export default command;
