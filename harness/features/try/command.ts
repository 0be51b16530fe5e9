import { shownPath, slashed } from "../../core/host/files.js";
import { ON_WINDOWS } from "../../core/host/system.js";
import type { Observation } from "../../core/model/observation.js";
import { variantName } from "../../core/model/variant.js";
import { failures } from "../../core/results/failing.js";
import { firstFew } from "../../core/util/text.js";
import type { Action, Command } from "../../report/console/command.js";
import { option } from "../../report/console/command.js";
import { BUILD_OPTIONS, COMPILER_OPTION, SOURCE_OPTIONS } from "../../report/console/options.js";
import { print, tell } from "../../report/console/output.js";
import { withProgress } from "../../report/console/progress.js";
import { stdoutScreen } from "../../report/console/screen.js";
import { inspectDifference, optionsOfTry } from "../../report/inspect-hints.js";
import { quoteArgument } from "../../report/links.js";
import { releasesBetweenTried } from "../../report/releases-between.js";
import { describeObservationBeside, otherTrace } from "../../report/words.js";
import { renderBehaviours } from "./behaviours.js";
import { type TryOptions, type TryResult, tryProbe } from "./try.js";

const MAX_FILES_NAMED = 8;
/** A program that prints an address has a new behaviour on each variant. */
const MAX_FOUND_SHOWN = 8;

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

const action: Action<TryOptions & { size?: boolean; all?: boolean }> = async (files, flags, signal) => {
  let shown = "";
  const found: Observation[] = [];
  const { results, saved } = await withProgress(signal, (context, status) =>
    tryProbe(files, {
      ...flags,
      ...context,
      onBehaviour({ observed, variant }) {
        if (!status.isLive || found.push(observed) > MAX_FOUND_SHOWN) return;
        const what = describeObservationBeside(observed, otherTrace(observed, found)?.events);
        status.around(() => tell(`Found on ${variantName(variant)}: ${what}`));
      },
      onResults(tried) {
        shown = renderBehaviours(tried, {
          ...stdoutScreen(),
          size: flags.size,
          all: flags.all,
          repeated: Number(flags.repeat) > 1,
        });
      },
    }),
  ).finally(() => shown && print(found.length > 0 && process.stdout.isTTY ? `\n${shown}` : shown));
  if (!results.complete && results.cells.length === 0) {
    tell("Interrupted before any cell finished. Nothing was written.");
    return 130;
  }
  if (flags.out !== undefined) tell(`Results are in ${shownPath(flags.out)}.`);
  if (!results.complete) return 130;
  if (saved) tellSaved(saved, flags);
  const hint = inspectDifference(results, files, flags);
  if (hint) tell(hint);
  const between = releasesBetweenTried(results, files.map(slashed), optionsOfTry(flags));
  if (between) tell(between);
  return failures(results).length > 0 ? 1 : 0;
};

export default {
  usage: "try <files...>",
  description: "Run one C or C++ program on each variant, with no YAML, and show each distinct behaviour once",
  group: "code",
  options: [
    ...BUILD_OPTIONS,
    COMPILER_OPTION,
    ...SOURCE_OPTIONS,
    option("--size", "also show the bytes of code and of exception data in each build"),
    option("--all", "show long output whole"),
    option("--out <file>", "write the results"),
    option("--save <group/name>", "make it a case"),
    option("--cases <folder>", "where --save puts it (default: cases)"),
    option("--repeat <n>", "run each program n times; a cell whose runs disagree is flaky", "1"),
  ],
  examples: [
    "try snippet.cpp",
    "try snippet.cpp --only compiler=clang-cl",
    'try main.cpp parser.c -I include -D NDEBUG -l dbghelp --flags "/EHa /O2"',
    "try snippet.cpp --save faults/mine --out try.json",
  ],
  action,
} satisfies Command;
