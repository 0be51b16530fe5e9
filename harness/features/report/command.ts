import { expandFiles } from "../../core/options/result-files.js";
import type { Action, Command } from "../../report/console/command.js";
import { option } from "../../report/console/command.js";
import { chooseFormat, type DestinationFlags, deliver, screenFor } from "../../report/console/destination.js";
import { interruptible } from "../../report/console/interruptible.js";
import { checkDestination } from "../../report/overwriting.js";
import { REPORT_FORMATS, report } from "../../report/write.js";

const action: Action<DestinationFlags & { strict?: boolean; all?: boolean }> = async (operands, flags) => {
  const format = chooseFormat(flags, REPORT_FORMATS);
  const files = expandFiles(operands);
  checkDestination(flags.out, files);
  await deliver(
    flags,
    format,
    await interruptible(() =>
      report(files, format, { strict: flags.strict, all: flags.all, screen: screenFor(flags) }),
    ),
  );
  return 0;
};

export default {
  usage: "report <results...>",
  description: "Show saved results as a table, a web page, Markdown, JUnit XML or CSV",
  group: "results",
  options: [
    option("--format <name>", "terminal, html, markdown, junit or csv (default: by --out, else terminal)"),
    option("--out <file>", "write to a file"),
    option("--all", "show every case of a large run, and long output whole"),
    option("--strict", "show new and fixed cells as failures"),
  ],
  examples: ["report results/latest.json --out report.html", "report results/latest.json --format markdown"],
  action,
} satisfies Command;
