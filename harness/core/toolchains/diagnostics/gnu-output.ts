import { type Diagnostic, UNNAMED_DIAGNOSTIC } from "../../model/observation.js";
import type { Reading, ToolOutput } from "../family.js";
import type { Step } from "../recipe.js";
import { IGNORED_OPTION, nameDiagnostic, REJECTED_OPTION } from "./names.js";

// Reads what clang, clang-cl, gcc and their linkers print. Our commands turn off the echo of source lines.

const SEVERITY = "(?<severity>fatal error|error|warning|internal compiler error|sorry, unimplemented)";
const IN_SOURCE = new RegExp(
  `^(?<file>\\S.*?)(?:\\((?<clLine>\\d+)(?:,\\d+)?\\) ?|:(?<line>\\d+)(?::\\d+)?): ${SEVERITY}: (?<message>.*)$`,
  "i",
);
const OF_TOOL = new RegExp(`^(?:(?:[A-Za-z]:)?[^:]+: )?${SEVERITY}: (?<message>.*)$`);
const OF_LD =
  /(?:^|: )(?<message>(?:undefined reference to|multiple definition of|cannot find -l|unrecognized option|relocation truncated).*)$/;

const HOST_ERROR = new RegExp(
  [
    "No space left on device|not enough space on the disk|Disk quota exceeded|Read-only file system|Input/output error",
    "[Pp]ermission denied|File too large|File size limit exceeded|Too many open files|Resource temporarily unavailable",
    "out of memory|[Mm]emory exhausted|Cannot allocate memory|error while loading shared libraries",
    "(unable to|cannot|can't|failed to) (open|create|write|rename)( the)? (output|temporary|dependency)",
    "unable to execute command: (Killed|Terminated|Interrupt|Hangup|No such file|Executable)|cannot execute '|cannot find 'ld'",
    "cannot find \\S*libclang_rt\\.",
    "(Killed|Terminated|Interrupt|Hangup) signal terminated|terminated with signal (1|2|9|15)\\b",
  ].join("|"),
);
const CRASH =
  /^PLEASE submit a bug report|^Stack dump:|^LLVM ERROR:|error in backend|frontend command failed|terminated with signal|confused by earlier errors/;
/** A note, or a line in which gcc says how it came to an error. Both may quote the probe's strings. */
const CONTEXT = /: note: |:\d+: {3}\S|: In (instantiation|substitution|[\w ]*(function|constructor|destructor))\b/;
const ABOUT_OPTIONS =
  /\b(argument|option|flag|value|input file)s?\b|^no such file or directory: |is (not |un)supported|does not support/;

function ofTool(step: Step, severity: string, message: string): string {
  const id = nameDiagnostic(message);
  const named = id !== UNNAMED_DIAGNOSTIC && !id.startsWith("-W");
  if ((named && step.kind === "link") || !ABOUT_OPTIONS.test(message) || message.startsWith("overriding")) return id;
  // -Werror turns the word that a flag is ignored into an error, and the flag is still only ignored.
  return severity === "warning" || message.includes("[-Werror") ? IGNORED_OPTION : REJECTED_OPTION;
}

export function readGnuOutput(step: Step, { code, text }: ToolOutput): Reading {
  const diagnostics: Diagnostic[] = [];
  let crashed = false;
  for (const line of text.split("\n")) {
    const located = IN_SOURCE.exec(line)?.groups;
    const { severity = "error", message } = located ?? OF_TOOL.exec(line)?.groups ?? OF_LD.exec(line)?.groups ?? {};
    const level = /^warning$/i.test(severity) ? "warning" : "error";
    // An error in a source may quote the probe, as #error and static_assert do. -Wfatal-errors makes even those fatal.
    const toolsOwn = located ? /^fatal/i.test(severity) && !step.argv.includes("-Wfatal-errors") : !CONTEXT.test(line);
    if (code !== 0 && toolsOwn && HOST_ERROR.test(line))
      return { kind: "host-error", cause: line.trim(), ...(/permission denied/i.test(line) && { held: true }) };
    crashed ||= severity === "internal compiler error" || (toolsOwn && CRASH.test(line));
    if (
      message === undefined ||
      /^(linker command failed|ld returned \d+ exit status|too many errors emitted)/.test(message)
    )
      continue;
    const place = located && { file: located.file, line: Number(located.line ?? located.clLine) };
    diagnostics.push({
      severity: level,
      id: located ? nameDiagnostic(message) : ofTool(step, level, message),
      ...place,
      message,
    });
  }
  if (code !== 0 && crashed) return { kind: "crashed" };
  return { kind: code === 0 ? "accepted" : "rejected", diagnostics };
}
