import { saysHeaderIsMissing, UNDECLARED } from "../../core/toolchains/diagnostics/names.js";
import { type ExaminedFile, failed } from "./examined.js";
import type { Failed } from "./examiner.js";
import { locatorFor } from "./folders.js";
import type { Job } from "./plan.js";
import type { AuditFinding } from "./result.js";
import { compilerName } from "./words.js";

// Whether a compile that fails after the change is the change's doing.

const VERBS = {
  "compile-error": "rejects it",
  "compiler-crash": "crashes on it",
  "compiler-timeout": "does not finish it",
  "host-error": "could not be run on it",
};

export const describeFailure = ({ tool }: Job, { failure }: Failed): string =>
  `${compilerName(tool)} ${VERBS[failure.kind]}: ${failure.message}`;

/** What Wine's headers and libc++ lack looks like this. */
const mayBeGap = (job: Job, { error }: Failed) =>
  job.standIn &&
  error !== undefined &&
  (saysHeaderIsMissing(error) || error.id === UNDECLARED || !locatorFor(job).isOwn({ file: error.file ?? job.source }));

export function doesNotCompile({ audited, before, after }: ExaminedFile): AuditFinding | undefined {
  const [job, now] = [after?.own, failed(after?.object)];
  if (!job || !now || after === before || now.failure.kind === "host-error") return undefined;
  const earlier = failed(before.object)?.failure;
  if (earlier?.kind === now.failure.kind) return undefined;
  // With the same headers on both sides, or the real ones, a new error cannot come from the headers.
  const hasControl = before.own ? before.own.standIn && !earlier : before.source && !failed(before.source);
  const isDoubtful = job.standIn && now.failure.kind === "compile-error" && !hasControl;
  if (isDoubtful && mayBeGap(job, now)) return undefined;
  const doubt = isDoubtful ? " Wine's headers and libc++ stood in for Microsoft's, and may be the cause." : "";
  const { file, line } = now.error ?? {};
  const { pathOf } = locatorFor(job);
  return {
    rule: "does-not-compile",
    level: isDoubtful ? "warning" : "error",
    message: `After the change, ${describeFailure(job, now).replace(/\.$/, "")}.${doubt}`,
    fix:
      now.failure.kind === "compile-error"
        ? "Correct the code or its flags, or leave this file out of the change."
        : "Leave this file out of the change, and see whether a known-bug finding for it has a workaround.",
    file: audited.file,
    line: (file !== undefined && pathOf({ file }) === pathOf({ file: job.source }) && line) || undefined,
  };
}
