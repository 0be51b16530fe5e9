import * as z from "zod";
import { unique } from "../util/collections.js";
import { compareText } from "../util/text.js";
import { formatExitCode } from "./status.js";

/** The id of a message that has neither a code nor a name of ours. */
export const UNNAMED_DIAGNOSTIC = "other";

export const diagnosticSchema = z.looseObject({
  severity: z.string(),
  id: z.string().default(UNNAMED_DIAGNOSTIC),
  /** Left out for the case's main source. */
  file: z.string().optional(),
  line: z.number().nullish(),
  message: z.string(),
});
export type Diagnostic = z.infer<typeof diagnosticSchema>;

const warnings = z.array(diagnosticSchema).optional();
const output = {
  events: z.array(z.string()),
  /** The probe printed more than we keep, so `events` is only the start. */
  truncated: z.boolean().optional(),
  /** Of the whole output, where it is compared with a long reference. */
  digest: z.string().optional(),
  /** The first lines that differ from that reference, counted from 1. It is no part of the behaviour. */
  mismatch: z.looseObject({ line: z.number(), printed: z.array(z.string()), expected: z.array(z.string()) }).optional(),
  stderr: z.string().optional(),
  warnings,
};

export const observationSchema = z.discriminatedUnion("kind", [
  z.looseObject({ kind: z.literal("exit"), code: z.number(), ...output }),
  z.looseObject({
    kind: z.literal("crash"),
    crash: z.string(),
    /** Of the crash `sanitizer`: the kinds of error that it reported, with ", " between. */
    signature: z.string().optional(),
    status: z.string(),
    ...output,
  }),
  z.looseObject({ kind: z.literal("timeout"), ...output }),
  z.looseObject({ kind: z.literal("compile-error"), diagnostics: z.array(diagnosticSchema), warnings }),
  z.looseObject({ kind: z.literal("link-error"), diagnostics: z.array(diagnosticSchema), warnings }),
  /** Of a case that is neither linked nor run. */
  z.looseObject({ kind: z.literal("compiled"), warnings }),
  /** `signature` is the compiler's message with the pass and function that it names. It is no part of the behaviour. */
  z.looseObject({ kind: z.literal("compiler-crash"), signature: z.string().optional(), warnings }),
  z.looseObject({ kind: z.literal("compiler-timeout"), warnings }),
]);
export type Observation = z.infer<typeof observationSchema>;
export type RunObservation = Extract<Observation, { kind: "exit" | "crash" | "timeout" }>;

export function didRun(observed: Observation): observed is RunObservation {
  return observed.kind === "exit" || observed.kind === "crash" || observed.kind === "timeout";
}

export function errorIds(diagnostics: readonly Diagnostic[]): string[] {
  return unique(diagnostics.filter(({ severity }) => severity === "error").map(({ id }) => id)).sort(compareText);
}

export const crashName = ({ crash, signature }: { crash: string; signature?: string }): string =>
  signature ? `${crash}: ${signature}` : crash;

/** Equal keys mean the same behaviour. Wording, warnings, stderr and the raw status do not count. */
export function behaviourKey(observed: Observation): string {
  if (didRun(observed)) {
    const ending =
      observed.kind === "exit" ? observed.code >>> 0 : observed.kind === "crash" ? crashName(observed) : null;
    const { kind, events, truncated = false, digest } = observed;
    return JSON.stringify([kind, ending, events, truncated, ...(truncated && digest ? [digest] : [])]);
  }
  const rejected = observed.kind === "compile-error" || observed.kind === "link-error";
  return JSON.stringify([observed.kind, rejected ? errorIds(observed.diagnostics) : []]);
}

export function sameBehaviour(a: Observation, b: Observation): boolean {
  return behaviourKey(a) === behaviourKey(b);
}

/** How it ended, in a few words: "exit 0", "access violation", "compile error". */
export function endingName(observed: Observation): string {
  if (observed.kind === "exit") return `exit ${formatExitCode(observed.code)}`;
  return (observed.kind === "crash" ? crashName(observed) : observed.kind).replaceAll("-", " ");
}

/** Undefined where no program ran. */
export const eventsOf = (observed?: Observation): string[] | undefined =>
  observed && didRun(observed) ? observed.events : undefined;
