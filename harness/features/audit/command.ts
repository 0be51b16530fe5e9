import { gather } from "../../core/host/errors.js";
import { shownPath } from "../../core/host/files.js";
import { oneOf } from "../../core/options/formats.js";
import { type Action, type Command, option } from "../../report/console/command.js";
import { chooseFormat, type DestinationFlags, deliver, screenFor } from "../../report/console/destination.js";
import { onGitHub, tell } from "../../report/console/output.js";
import { withStatusLine } from "../../report/console/progress.js";
import { checkDestination } from "../../report/overwriting.js";
import { ACCEPTED_FILE } from "./accepted.js";
import { AUDIT_FORMATS, type AuditOptions, audit, reportAudit } from "./audit.js";
import { auditInputs } from "./inputs.js";
import { publishAudit } from "./report/github.js";
import { tallyOf } from "./report/summary.js";

const FAILING_LEVELS = { error: ["error"], warning: ["error", "warning"], never: [] as string[] };
const FAIL_ON = ["error", "warning", "never"] as const;

const action: Action<AuditOptions & DestinationFlags & { failOn: string }> = async (operands, flags, signal) => {
  const [format, failOn] = gather([
    () => chooseFormat(flags, AUDIT_FORMATS),
    () => oneOf("--fail-on", flags.failOn, FAIL_ON),
    () => checkDestination(flags.out, flags.out ? auditInputs(operands).map(({ file }) => file) : []),
  ]);
  const result = await withStatusLine(
    signal,
    (context, status) =>
      audit(operands, {
        ...flags,
        ...context,
        onProgress: ({ file, done, total }) => status.show(`${done} of ${total} files`, file),
      }),
    "Reading...",
  );
  await deliver(flags, format, reportAudit(result, format, screenFor(flags)));
  if (flags.out !== undefined) tell(`${tallyOf(result)} The report is in ${shownPath(flags.out)}.`);
  if (onGitHub())
    publishAudit(result, flags.out === undefined && format !== "terminal" ? process.stderr : process.stdout);
  const undone = result.notChecked.filter(({ essential }) => essential);
  for (const { what, why } of undone) tell(`The audit is not complete. ${what}: ${why}.`);
  if (undone.length > 0) return 2;
  return result.findings.some(({ level }) => FAILING_LEVELS[failOn].includes(level)) ? 1 : 0;
};

export default {
  usage: "audit <paths...>",
  description: "Find which exception model a build or a binary has, and what a change would do to its code",
  group: "code",
  options: [
    option("--to <flags>", 'say what would change with these flags, such as "/EHsc"'),
    option("--compiler <name>", "say what would change with this compiler: NAME, NAME@VERSION or a path"),
    option("--no-compile", "read only the commands of the build"),
    option("--accepted <file>", `the findings that you accept (default: ${ACCEPTED_FILE}, if there is one)`),
    option("--fail-on <level>", "the findings that give exit code 1: error, warning or never", "error"),
    option("--format <name>", "terminal, markdown, json or sarif (default: by --out, else terminal)"),
    option("--out <file>", "write to a file"),
    option("-j, --jobs <n>", "compilers at once (default: the number of cores)"),
    option("--timeout <seconds>", "how long one compile may take (default: 600)"),
  ],
  examples: [
    "audit build",
    "audit build --to /EHsc",
    "audit build --compiler clang-cl@22",
    "audit app.exe plugins third_party/foo.lib --out audit.sarif",
  ],
  action,
} satisfies Command;
