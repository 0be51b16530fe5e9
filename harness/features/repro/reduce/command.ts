import path from "node:path";
import { MEGABYTE, readText } from "../../../core/host/files.js";
import { ON_WINDOWS } from "../../../core/host/system.js";
import { plural, visible } from "../../../core/util/text.js";
import { adviceLines } from "../../../report/advice.js";
import type { Action } from "../../../report/console/command.js";
import { print } from "../../../report/console/output.js";
import { withStatusLine } from "../../../report/console/progress.js";
import { stdoutScreen } from "../../../report/console/screen.js";
import { detailLines, joinBlocks } from "../../../report/terminal/screen.js";
import { type ReduceOptions, type ReduceResult, reduce } from "./reduce.js";
import { describeReduction, reducedCaveats, reducedDetails } from "./reduced-report.js";

// `repro --reduce`.

const SCREEN_LINES = 40;

function howToGoOn({ source, test, stoppedBy }: ReduceResult): string[] {
  const [folder, file, script] = [path.dirname(source), path.basename(source), path.basename(test)];
  const command = `  cvise ${script} ${file}`;
  if (stoppedBy === undefined) return [];
  if (stoppedBy !== "no-cvise") return [`To go on, run this command again on ${source}, with another --out.`];
  return [
    `C-Vise (cvise) is not installed. ${ON_WINDOWS ? "See https://github.com/marxin/cvise." : "On Debian and Ubuntu, its package is cvise."}`,
    `Install it and run this command again, or run it yourself in ${folder}:`,
    command,
    `To reduce by hand, edit ${file} there, and run ${ON_WINDOWS ? ".\\" : "./"}${script} to see if the bug is still there.`,
  ];
}

export const reduceAction: Action<ReduceOptions> = async ([name = ""], flags, signal) => {
  const result = await withStatusLine(signal, (context, status) =>
    reduce(name, {
      ...flags,
      ...context,
      onProgress: ({ tried, lines, bytes }) =>
        status.show(`${plural(tried, "source")} tried; the smallest has ${plural(lines, "line")} (${bytes} bytes)`),
    }),
  );
  const isShort = result.stoppedBy !== "no-cvise" && result.lines.after <= SCREEN_LINES;
  const source = isShort ? readText(result.source, MEGABYTE).text.trim().replaceAll("\t", "  ").split("\n") : [];
  const screen = stdoutScreen();
  const sentences = [
    describeReduction(result),
    ...reducedCaveats(result),
    `The source is in ${result.source}, and the text for a bug report is in ${result.report}.`,
    ...howToGoOn(result),
  ];
  const advice = adviceLines(sentences.join("\n"), screen.width);
  print(joinBlocks([source.map(visible), detailLines(screen, reducedDetails(result)), advice]));
  return result.stoppedBy === "signal" ? 130 : 0;
};
