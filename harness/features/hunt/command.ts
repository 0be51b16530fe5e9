import { variantName } from "../../core/model/variant.js";
import { plural, visible } from "../../core/util/text.js";
import type { Action, Command } from "../../report/console/command.js";
import { option } from "../../report/console/command.js";
import { BUILD_OPTIONS } from "../../report/console/options.js";
import { print, tell } from "../../report/console/output.js";
import { withStatusLine } from "../../report/console/progress.js";
import { runHint } from "../../report/hints.js";
import { DIALECT_OPTION } from "./generate-command.js";
import { type HuntOptions, type HuntProgress, hunt, type SavedFinding } from "./hunt.js";

function findingText({ file, lines, failures, fullyShrunk, alreadyThere }: SavedFinding): string {
  const [{ kind, variant, suspects: [suspect] = [] }, ...others] = failures;
  const notes = [
    plural(lines, "line"),
    ...(fullyShrunk ? [] : ["not fully shrunk"]),
    ...(alreadyThere ? ["already there"] : []),
  ];
  return [
    `${file} (${notes.join(", ")})`,
    `  ${kind} on ${variantName(variant)}${others.length > 0 ? `; ${others.length} more failing` : ""}`,
    suspect ? `  ${suspect.confirmed ? "is" : "may be"} the known bug ${suspect.bug}` : "  is like no known bug",
  ]
    .map(visible)
    .join("\n");
}

function progressText({ done, total, findings, shrinking }: HuntProgress): string {
  const now = shrinking ? `; shrinking a ${shrinking.kind}: ${plural(shrinking.statements, "statement")}` : "";
  return `${done}${total === undefined ? "" : ` of ${total}`} programs, ${plural(findings, "finding")}${now}`;
}

const action: Action<HuntOptions> = async (_, flags, signal) => {
  const { folder, findings, agreeing, unjudged, stoppedBy, summary } = await withStatusLine(signal, (context, status) =>
    hunt({
      ...flags,
      ...context,
      onProgress: (progress) => status.show(progressText(progress)),
      onFinding: (finding) => status.around(() => print(findingText(finding))),
    }),
  );

  if (stoppedBy) tell(stoppedBy === "signal" ? "Interrupted." : "The time is up.");
  print(summary.map(visible).join("\n"));
  if (findings.length > 0) print(runHint(folder));
  if (stoppedBy === "signal") return 130;
  if (findings.length > 0) return 1;
  if (unjudged === 0 && agreeing > 0) return 0;
  tell(`${agreeing > 0 ? "Not every" : "No"} cell could be judged, so this hunt clears no compiler.`);
  return 2;
};

export default {
  usage: "hunt",
  description: "Run random programs, and shrink each one that a compiler gets wrong to a short case",
  group: "bugs",
  options: [
    ...BUILD_OPTIONS,
    option("--seed <n>", "the same seed gives the same programs (default: a new one)"),
    option("--count <n>", "how many programs (default: 100, or with --time as many as fit)"),
    DIALECT_OPTION,
    option("--time <duration>", "stop after this long, as in 90s, 10m or 2h"),
    option("--out <folder>", "where to write the findings", "findings"),
  ],
  examples: ["hunt --time 10m", "hunt --seed 1 --count 200 --dialect seh --only compiler=clang-cl --only opt=O2"],
  action,
} satisfies Command;
