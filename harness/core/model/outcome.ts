import * as z from "zod";
import { listWords, suggest } from "../util/text.js";
import { mapping, nonEmpty, oneOrMany, parsed, scalar } from "./fields.js";
import { type Diagnostic, didRun, type Observation, UNNAMED_DIAGNOSTIC } from "./observation.js";
import { CRASH_NAMES, formatStatus, parseCode, statusBySymbol } from "./status.js";

export const ENDINGS = [
  "exit",
  "crash",
  "timeout",
  "compiles",
  "compile-error",
  "link-error",
  "compiler-crash",
  "compiler-timeout",
] as const;

/** An outcome as it is after loading, and in a results file. */
export const storedOutcomeSchema = z.looseObject({
  /** What happened, in a few plain words. Tables show it in place of the name. It is no part of the meaning. */
  label: z.string().optional(),
  exit: z.number().optional(),
  /** Our name, which matches `crash`; or `0xC0000005` or `SIGSEGV`, which match `status`. */
  crash: z.string().optional(),
  signature: z.string().optional(),
  timeout: z.boolean().optional(),
  compiles: z.boolean().optional(),
  "compile-error": z.array(z.string()).optional(),
  "link-error": z.array(z.string()).optional(),
  "compiler-crash": z.boolean().optional(),
  "compiler-timeout": z.boolean().optional(),
  events: z.array(z.string()).optional(),
  digest: z.string().optional(),
  /** The file from which `exit`, and `events` or `digest`, were read. */
  reference: z.string().optional(),
  warns: z.array(z.string()).optional(),
});
export type Outcome = z.infer<typeof storedOutcomeSchema>;

function readCrash(text: string): string | undefined {
  const name = text.toLowerCase().replaceAll(" ", "-");
  if (CRASH_NAMES.includes(name)) return name;
  if (/^SIG(SEGV|BUS|FPE|ILL|TRAP|ABRT|SYS|PIPE|ALRM|TERM|INT|HUP|QUIT|USR[12])$/i.test(text))
    return text.toUpperCase();
  const code = statusBySymbol(text)?.code ?? parseCode(text);
  return code === undefined ? undefined : formatStatus(code);
}

const yes = parsed(
  (text) => (/^(true|yes)$/i.test(text) ? true : undefined),
  () => "this ending takes no value but true\nWrite true. A time limit is the `timeout` at the top of the case.",
);

const pieces = oneOrMany(
  nonEmpty.refine(
    (text) => !/^(true|yes)$/i.test(text),
    "say which diagnostic is meant, or a typo in the probe would pass for it\nList codes or pieces of the message, such as [C2713].",
  ),
);

export const outcomeSchema: z.ZodType<Outcome> = mapping({
  label: nonEmpty.describe("What happened, in two to four plain words. Tables show it.").optional(),
  exit: parsed(
    parseCode,
    (text) => `${JSON.stringify(text)} is not a 32-bit exit code\nWrite it as 0, -1 or 0x80004005.`,
  ).optional(),
  crash: parsed(readCrash, (text) => `unknown crash ${JSON.stringify(text)}\n${suggest(text, CRASH_NAMES)}`)
    .meta({ examples: [...CRASH_NAMES] })
    .optional(),
  signature: nonEmpty.describe("With `crash: sanitizer`: its kind of error, such as heap-use-after-free.").optional(),
  timeout: yes.optional(),
  compiles: yes.describe("For a case with `compile-only`.").optional(),
  "compile-error": pieces.optional(),
  "link-error": pieces.optional(),
  "compiler-crash": yes.optional(),
  "compiler-timeout": yes.optional(),
  events: z
    .array(scalar)
    .describe("Every line that the probe prints, in order. Left out, they are not checked.")
    .optional(),
  reference: nonEmpty
    .describe("A file that holds the whole output and then `exit N`, in place of `exit` and `events`.")
    .optional(),
  digest: nonEmpty.describe("Of an output that is too long for `events`. `bless` writes it.").optional(),
  warns: pieces.optional(),
}).superRefine((outcome, context) => {
  const endings = [...ENDINGS, "reference" as const].filter((ending) => outcome[ending] !== undefined);
  if (endings.length !== 1) {
    const found = endings.length === 0 ? "none" : listWords(endings);
    context.addIssue(`an outcome has one ending, and this has ${found}\nKeep one of: ${ENDINGS.join(", ")}.`);
  } else if (outcome.signature && outcome.crash !== "sanitizer") {
    const message = "only a sanitizer's report has a signature\nWrite crash: sanitizer, or remove signature.";
    context.addIssue({ code: "custom", path: ["signature"], message });
  } else if (outcome.events && outcome.reference) {
    context.addIssue({ code: "custom", path: ["events"], message: "`reference` gives the events\nRemove events." });
  } else if (outcome.events && outcome.exit === undefined && !outcome.crash && !outcome.timeout) {
    const message = `with ${endings[0]} nothing runs, so there are no events\nRemove events.`;
    context.addIssue({ code: "custom", path: ["events"], message });
  }
});

export function anyPresent(wanted: readonly string[] | undefined, diagnostics: readonly Diagnostic[]): boolean {
  const names = ({ id, message }: Diagnostic, piece: string) =>
    (id !== UNNAMED_DIAGNOSTIC && id.toLowerCase() === piece.toLowerCase()) || message.includes(piece);
  return wanted?.some((piece) => diagnostics.some((diagnostic) => names(diagnostic, piece))) ?? false;
}

function endsAs(outcome: Outcome, observed: Observation): boolean {
  switch (observed.kind) {
    case "exit":
      return outcome.exit === observed.code >>> 0;
    case "crash":
      if (outcome.signature && outcome.signature !== observed.signature) return false;
      return outcome.crash === observed.crash || outcome.crash === observed.status;
    case "compile-error":
    case "link-error":
      return anyPresent(
        outcome[observed.kind],
        observed.diagnostics.filter(({ severity }) => severity === "error"),
      );
    case "compiled":
      return outcome.compiles === true;
    case "timeout":
    case "compiler-crash":
    case "compiler-timeout":
      return outcome[observed.kind] === true;
  }
}

function printsAs({ events, digest }: Outcome, observed: Observation): boolean {
  if (digest) return didRun(observed) && observed.digest === digest;
  if (!events) return true;
  if (!didRun(observed) || observed.truncated) return false;
  return events.length === observed.events.length && events.every((event, i) => event === observed.events[i]);
}

export function matchesOutcome(outcome: Outcome, observed: Observation): boolean {
  return (
    endsAs(outcome, observed) &&
    printsAs(outcome, observed) &&
    (!outcome.warns || anyPresent(outcome.warns, observed.warnings ?? []))
  );
}
