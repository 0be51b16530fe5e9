import { shownPath } from "../../core/host/files.js";
import { expandFiles } from "../../core/options/result-files.js";
import { writeResults } from "../../core/results/write.js";
import { plural } from "../../core/util/text.js";
import type { Action, Command } from "../../report/console/command.js";
import { required } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { publishResults } from "../../report/console/github.js";
import { interruptible } from "../../report/console/interruptible.js";
import { REPORT_OPTION } from "../../report/console/options.js";
import { onGitHub, tell } from "../../report/console/output.js";
import { checkDestination } from "../../report/overwriting.js";
import { describeSize } from "../../report/words.js";
import { checkReports, writeReports } from "../../report/write.js";
import { merge } from "./merge.js";

const action: Action<{ out: string; report?: string[] }> = async (operands, { out, report }, signal) => {
  const files = expandFiles(operands);
  // The merged file holds every cell of its inputs, so it may replace one of them.
  checkDestination(out, [], "results");
  checkReports(report, [...files, out]);
  const merged = await interruptible(() => merge(files, commandContext(signal)));
  await writeResults(out, merged);
  await writeReports(report, merged);
  tell(`Merged ${plural(files.length, "file")} into ${shownPath(out)}: ${describeSize(merged)}.`);
  if (onGitHub()) publishResults(merged, out);
  return 0;
};

export default {
  usage: "merge <results...>",
  description: "Join the shards of a run, or the runs of several machines, into one results file",
  group: "results",
  options: [required("--out <file>", "the file to write"), REPORT_OPTION],
  examples: ['merge "shards/*.json" --out results/latest.json'],
  action,
} satisfies Command;
