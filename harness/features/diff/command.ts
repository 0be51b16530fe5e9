import fs from "node:fs";
import { gather, InputError } from "../../core/host/errors.js";
import { expandFiles } from "../../core/options/result-files.js";
import type { Command } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { chooseFormat, type DestinationFlags, deliver, screenFor } from "../../report/console/destination.js";
import { interruptible } from "../../report/console/interruptible.js";
import { onGitHub, tell } from "../../report/console/output.js";
import { checkDestination } from "../../report/overwriting.js";
import { DIFF_FORMATS, type DiffReportOptions, reportDiff } from "./diff.js";

type Flags = Pick<DiffReportOptions, "from" | "to" | "only" | "expected" | "baseline" | "failOn"> & DestinationFlags;

const command: Command<Flags> = async (operands, flags, signal) => {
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

  const github = onGitHub() ? await import("../../report/console/github.js") : undefined;
  if (result.compared) {
    await deliver(flags, result.text);
    github?.publishDiff(result, format === "terminal" || out !== undefined ? process.stdout : process.stderr);
  } else {
    tell(result.advice);
    github?.publishMissingBaseline(result.advice);
  }
  return result.failed ? 1 : 0;
};
export default command;
