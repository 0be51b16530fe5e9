import { HostError } from "../host/errors.js";
import type { RunObservation } from "../model/observation.js";
import { unique } from "../util/collections.js";
import { outputOf, type Printed } from "./output.js";
import type { Conditions, Program } from "./runner.js";

/** Without these, UBSan does not name its kind of error. They only add a line to a report. */
export const SANITIZER_ENVIRONMENT = { UBSAN_OPTIONS: "print_summary=1:report_error_type=1" };

const SUMMARY = /^SUMMARY: \w+Sanitizer: (\d+ byte|data race|[\w-]+)/gm;
const OWN_FAILURE = /\w+Sanitizer(:? CHECK failed| has encountered a fatal error).*|Shadow memory range interleaves.*/;
/** A report of UBSan, after which the program may go on, or of another sanitizer, which is the last thing printed. */
const REPORT =
  /^.*: runtime error: [\s\S]*?^SUMMARY: .*\r?\n|^(\w+Sanitizer:DEADLYSIGNAL\s*|\r?\n)?(=+\r?\n)?(==\d+==ERROR|(==\d+==)?WARNING): \w+Sanitizer[\s\S]*/gm;
/** It would push the report's summary out of sight. */
const SHADOW_TABLE = /^Shadow bytes around the buggy address:[\s\S]*/m;

const KINDS: Record<string, string> = { SEGV: "access-violation", "data race": "data-race" };
const kindOf = (word: string) => (word.endsWith(" byte") ? "memory-leak" : (KINDS[word] ?? word));

const linksSanitizer = ({ files }: Program) =>
  files.some(({ bytes }) => ["a", "ub", "l", "t", "m"].some((prefix) => bytes.includes(`__${prefix}san_`)));

const NOTICE = /^==\d+==(?=WARNING: ASan)(.*)/gm;

/** With stderr among the events, a notice of AddressSanitizer is one too. Its process id and addresses are no difference. */
export function withSteadyNotices<T extends Printed>(program: Program, printed: T, { stderr }: Conditions): T {
  const said = stderr === "events" ? printed.stdout.bytes.toString("latin1") : "";
  const steady = said.replace(NOTICE, (_, text: string) => text.replace(/0x[\da-f]+( \(-?\d+\))?/gi, "<address>"));
  if (steady === said || !linksSanitizer(program)) return printed;
  return { ...printed, stdout: { ...printed.stdout, bytes: Buffer.from(steady, "latin1") } };
}

/** The observation, if a sanitizer reported an error in this run. `status` is how the program then ended. */
export function sanitizerReport(
  program: Program,
  printed: Printed,
  status: string,
  conditions: Conditions,
): RunObservation | undefined {
  const isMerged = conditions.stderr === "events";
  const stream = isMerged ? printed.stdout : printed.stderr;
  const said = stream.bytes.toString("latin1");
  const kinds = unique([...said.matchAll(SUMMARY)].map(([, word = ""]) => kindOf(word)));
  const failure = OWN_FAILURE.exec(said)?.[0];
  if ((kinds.length === 0 && !failure) || !linksSanitizer(program)) return undefined;
  if (failure) throw new HostError(`the sanitizer itself failed: ${failure}`);

  // A report has addresses and a process id, so it is never among the events.
  const captured = (text: string) => ({ ...stream, bytes: Buffer.from(text.replace(SHADOW_TABLE, ""), "latin1") });
  const streams = isMerged
    ? { stdout: captured(said.replace(REPORT, "")), stderr: captured(said.match(REPORT)?.join("") ?? "") }
    : { stderr: captured(said) };
  const output = outputOf({ ...printed, ...streams }, conditions);
  return { kind: "crash", crash: "sanitizer", signature: kinds.join(", "), status, ...output };
}
