import type { KnownBug, Suspect } from "../../../core/model/known-bugs.js";
import { didRun, type Observation } from "../../../core/model/observation.js";
import { type Variant, variantName } from "../../../core/model/variant.js";
import { listWords, plural } from "../../../core/util/text.js";
import type { Detail } from "../../../report/details.js";
import { detailList, escapeMarkdown, warnings } from "../../../report/markdown/text.js";
import { suspectDetails } from "../../../report/suspects.js";
import { describeObservation } from "../../../report/words.js";
import { type BugReport, buildParts, settingDetails, sourceParts, wineWarning } from "../bug-report.js";

/** What a reduction found. Every observation is of the smallest source. */
export interface Reduced {
  /** The variant that has the bug. */
  suspect: { variant: Variant; observed: Observation };
  /** The variant that it was compared with. A crash of the compiler needs none. */
  reference?: { variant: Variant; observed: Observation };
  /** The known bugs whose pattern the smallest source has on that variant, and their entries. */
  suspects?: Suspect[];
  knownBugs?: KnownBug[];
  /** The installed versions of the suspect's compiler, with its flags and level. */
  versions: { version: string; has: "bug" | "no-bug" | "other" }[];
  lines: { before: number; after: number };
  /** White space is not counted. C-Vise formats what it leaves, so a shorter source may have more lines. */
  characters: { before: number; after: number };
  /** What kept undefined behaviour out. `witness` is another compiler that agrees with the reference. */
  guards: { warnings: boolean; witness?: Variant };
  /** `no-cvise` means that nothing was reduced. */
  stoppedBy?: "time" | "signal" | "no-cvise";
}

const VERSION_HEADINGS = { bug: "the bug is in", "no-bug": "it is not in", other: "something else happens in" };

/** Expected and observed, the versions, and the signature of a crash. */
export function reducedDetails({ suspect, reference, versions, suspects, knownBugs }: Reduced): Detail[] {
  const { variant, observed } = suspect;
  const expected = reference
    ? `${describeObservation(reference.observed)}, as on ${variantName(reference.variant)}`
    : "the compiler finishes";
  const byKind = Object.entries(VERSION_HEADINGS).flatMap(([kind, heading]) => {
    const some = versions.filter(({ has }) => has === kind).map(({ version }) => version);
    return some.length > 0 ? [`${heading} ${listWords(some)}`] : [];
  });
  const signature = observed.kind === "compiler-crash" ? observed.signature : undefined;
  return [
    ["expected", [expected]],
    ["observed", [`${describeObservation(observed)}, on ${variantName(variant)}`]],
    ["versions", [...byKind, ...(versions.length > 1 ? [] : [`no other version of ${variant.compiler} was tried`])]],
    ...(signature ? [["signature", [signature]] satisfies Detail] : []),
    ...suspectDetails(suspects, knownBugs),
  ];
}

function witnessName(witness: Variant): string {
  const hasSanitizers = witness.flags.some((flag) => flag.startsWith("-fsanitize="));
  return hasSanitizers ? `${witness.compiler} ${witness.version} with ASan and UBSan` : variantName(witness);
}

/** What the reader must know before believing that the compiler is at fault. */
export function reducedCaveats({ suspect, reference, suspects, guards, stoppedBy }: Reduced): string[] {
  const [ours, theirs] = [suspect.variant, reference?.variant ?? suspect.variant];
  const mayBeMeant = ours.compiler !== theirs.compiler || ours.flags.join() !== theirs.flags.join();
  const mayBeRight = !suspects && suspect.observed.kind === "exit" && reference && reference.observed.kind !== "exit";
  const meant = [
    ...(mayBeMeant ? ["The two variants differ in their compiler or flags, so the difference may be intended."] : []),
    ...(mayBeRight ? [`It is ${variantName(theirs)} that ends badly, so that variant may be the wrong one.`] : []),
  ];
  if (stoppedBy === "no-cvise") return meant;
  if (!reference)
    return guards.warnings ? [] : ["No other variant could compile the source, so it may no longer be valid."];
  const checks = [
    ...(guards.warnings ? ["it has no new warning that suggests undefined behaviour"] : []),
    ...(guards.witness ? [`${witnessName(guards.witness)} does what is expected`] : []),
  ];
  const checked = checks.length > 0 ? `It was checked that ${checks.join(", and that ")}. ` : "";
  return [
    ...meant,
    `A reduction can bring in undefined behaviour. ${checked}Read the source before you report it, because no check finds all of it.`,
  ];
}

export function describeReduction({ lines, characters, stoppedBy }: Reduced): string {
  if (stoppedBy === "no-cvise") return `The source has ${plural(lines.before, "line")}, and was not reduced.`;
  const [{ before, after }, unit] = lines.after < lines.before ? [lines, "line"] : [characters, "character"];
  if (after >= before)
    return `C-Vise ${stoppedBy ? "was stopped before it could" : "could not"} make the source shorter.`;
  const early = { time: " when the time was up", signal: " when it was interrupted" };
  return `C-Vise ${stoppedBy ? "had " : ""}reduced the source from ${before} to ${plural(after, unit)}${stoppedBy ? early[stoppedBy] : ""}.`;
}

/** Markdown to paste into a compiler's bug tracker. It leads with the smallest source. */
export function renderReducedReport(report: BugReport, reduced: Reduced): string {
  const { variant, observed } = reduced.suspect;
  const other = reduced.reference?.variant;
  const what = other ? `differs from ${variantName(other)}` : observed.kind === "compiler-crash" ? "crashes" : "hangs";
  const parts = [
    `# ${escapeMarkdown(`${variantName(variant)} ${what}`)}`,
    ...sourceParts(report),
    detailList([...reducedDetails(reduced), ...settingDetails(report)]),
    escapeMarkdown(describeReduction(reduced)),
    ...warnings([...reducedCaveats(reduced), ...(didRun(observed) ? wineWarning(variant) : [])]),
    ...buildParts(report),
  ];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
