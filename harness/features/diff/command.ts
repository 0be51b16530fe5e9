import fs from "node:fs";
import { gather, InputError } from "../../core/host/errors.js";
import { expandFiles } from "../../core/options/result-files.js";
import type { Action, Command } from "../../report/console/command.js";
import { option, repeatable } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { chooseFormat, type DestinationFlags, deliver, screenFor } from "../../report/console/destination.js";
import * as githubOutput from "../../report/console/github.js";
import { interruptible } from "../../report/console/interruptible.js";
import { onGitHub, tell } from "../../report/console/output.js";
import { checkDestination } from "../../report/overwriting.js";
import { DIFF_FORMATS, type DiffReportOptions, reportDiff } from "./diff.js";

type Flags = Pick<DiffReportOptions, "from" | "to" | "only" | "expected" | "baseline" | "failOn"> & DestinationFlags;

const action: Action<Flags> = async (operands, flags, signal) => {
  const { baseline, out } = flags;
  const inputs = baseline !== undefined && fs.existsSync(baseline) ? [...operands, baseline] : operands;
  const [format] = gather([() => chooseFormat(flags, DIFF_FORMATS), () => checkDestination(out, expandFiles(inputs))]);
  const [newer, older] = operands.length > 2 ? [operands] : operands.toReversed();
  if (operands.length > 2 && (baseline !== undefined || flags.from || flags.to)) {
    throw new InputError({
      problem: "more than two files are compared version by version, so they have no old and new side",
      fix: "Give one or two files. A side of several files is a glob in quotes.",
    });
  }
  const result = await interruptible(() =>
    reportDiff({
      ...flags,
      ...commandContext(signal),
      older,
      newer,
      format,
      screen: screenFor(flags),
      inCi: onGitHub(),
    }),
  );

  const github = onGitHub() ? githubOutput : undefined;
  if (result.compared) {
    await deliver(flags, format, result.text);
    github?.publishDiff(result, format === "terminal" || out !== undefined ? process.stdout : process.stderr);
    if (result.nothingCompared) throw new InputError({ problem: result.nothingCompared });
  } else {
    tell(result.advice);
    github?.publishMissingBaseline(result.advice);
  }
  return result.failed ? 1 : 0;
};

export default {
  usage: "diff [results...]",
  description: "Show which cells behave differently between two results files, two parts of one, or many versions",
  group: "results",
  options: [
    repeatable("--from <key=value>", "the variants of the old side; may be repeated"),
    repeatable("--to <key=value>", "the variants of the new side; may be repeated"),
    repeatable("--only <key=value>", "narrow both sides; may be repeated"),
    option("--expected", "take a side that was not measured from the rules; with no file, use the bundled runs"),
    option("--baseline <file>", "compare the one file with this, which need not exist yet"),
    option("--fail-on <what>", "what gives exit 1: change, regression or never", "change"),
    option("--format <name>", "terminal, markdown, html or json (default: by --out, else terminal)"),
    option("--out <file>", "write to a file"),
  ],
  examples: [
    "diff results/old.json results/latest.json",
    "diff results/latest.json --from version=16 --to version=19",
    "diff results/clang-17.json results/clang-18.json results/clang-19.json",
    "diff results/latest.json --from eh=sc --to eh=a --out migration.md",
    "diff --expected --from compiler=msvc --to compiler=clang-cl",
    "diff results/latest.json --baseline results/baseline.json --fail-on regression",
  ],
  action,
} satisfies Command;
