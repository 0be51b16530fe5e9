import type { Diagnostic } from "../../model/observation.js";
import type { Reading, ToolOutput } from "../family.js";
import type { Step } from "../recipe.js";

// Reads cl.exe and link.exe by their codes alone: every word around a code may be translated.

// French has a no-break space before a colon, which is another letter in each code page.
const CODED =
  /^(?<origin>\S.*?)(?:\((?<line>\d+)(?:,\d+)?\))?[^!-~]?: (?<words>[^:]{0,40}?)\b(?<id>[CD]\d{4}|LNK\d{4})[^:\w]{0,2}: ?(?<message>.*)$/;
/** What stands before a message that has no line: the tool, or a file. An echoed source line is neither. */
const TOOL_OR_FILE = /^([\w-]+|.*\.(obj|lib|exe|dll|c|cpp|cc|cxx)\)?)$/i;

const codes = (list: string) => list.trim().split(/\s+/);

const CRASHES = codes("C1001 LNK1000");
/** cl's word that the process doing its work has gone. After an internal error it says nothing new. */
const LOST_WORKER = "D8040";
/** Out of memory or disk, a file that cannot be written or is held, a part of the compiler that is missing. */
const HOST_ERRORS = codes(`
  C1002 C1033 C1041 C1060 C1076 C1084 C1085 C1086 C1088 C1090 C1356 C1510 C1902 D8000 D8027 D8037 ${LOST_WORKER} D8050
  LNK1102 LNK1105 LNK1106 LNK1108 LNK1116 LNK1158 LNK1168 LNK1171 LNK1180 LNK1201 LNK1318`);
/** "Cannot open": the probe's mistake for a header or a library that it names, the host's for any other file. */
const CANNOT_OPEN = codes("C1083 LNK1104 LNK1181");
/** What a virus scanner causes while it looks at a fresh file. */
const MAY_BE_HELD = [...CANNOT_OPEN, ...codes("LNK1105 LNK1168")];

export const IGNORED_CL_OPTIONS = codes("D9002 D9007 D9014 D9021 D9024 D9026 D9027 D9040 D9041 LNK4044");

function isWarning(id: string, words: string): boolean {
  // A few warnings are errors unless turned off, and only the word before the code tells.
  return /^(C[456]|D9|LNK4)/.test(id) && !/\berror\s*$/.test(words);
}

function isHostError(step: Step, { id, line, message }: Diagnostic): boolean {
  if (!CANNOT_OPEN.includes(id)) return HOST_ERRORS.includes(id);
  const ours = [...step.writes, ...step.reads].some((name) => message.includes(name));
  // The cause after the file's name is the C runtime's, which is never translated.
  return ours || message.endsWith("Permission denied") || (step.kind === "compile" ? !line : !/\.lib\b/i.test(message));
}

export function readClOutput(step: Step, { code, text }: ToolOutput): Reading {
  const diagnostics = text.split("\n").flatMap((printed): Diagnostic[] => {
    const { origin = "", line, words = "", id, message = "" } = CODED.exec(printed)?.groups ?? {};
    if (!id || (!line && !TOOL_OR_FILE.test(origin))) return [];
    const place = line ? { file: origin, line: Number(line) } : {};
    return [{ severity: isWarning(id, words) ? "warning" : "error", id, ...place, message: message.trim() }];
  });
  if (code === 0) return { kind: "accepted", diagnostics };
  const crashed = diagnostics.some(({ id }) => CRASHES.includes(id));
  const fault = diagnostics.find((one) => isHostError(step, one) && !(crashed && one.id === LOST_WORKER));
  if (fault)
    return { kind: "host-error", cause: `${fault.id}: ${fault.message}`, held: MAY_BE_HELD.includes(fault.id) };
  if (crashed) return { kind: "crashed" };
  if (diagnostics.some(({ severity }) => severity === "error")) return { kind: "rejected", diagnostics };
  // Where that word is translated, the failure itself shows that one of the compiler's warnings was an error.
  return { kind: "rejected", diagnostics: diagnostics.map((one) => (one.line ? { ...one, severity: "error" } : one)) };
}
