import type { Case } from "../../core/model/case.js";
import type { Verdict } from "../../core/model/judge.js";
import type { Suspect } from "../../core/model/known-bugs.js";
import { didRun, endingName, type Observation } from "../../core/model/observation.js";
import { shortHash, type Variant, variantName } from "../../core/model/variant.js";
import { groupBy } from "../../core/util/collections.js";
import { caseOf, dialectName } from "./cases.js";
import { contains } from "./contains.js";
import { printProgram } from "./print.js";
import type { Program } from "./tree.js";

/** One program on one variant. */
export interface Trial {
  variant: Variant;
  verdict: Verdict;
  observed?: Observation;
  reason?: string;
  suspects?: Suspect[];
}

export interface Failure {
  variant: Variant;
  observed: Observation;
  /** What has to stay the same while a program shrinks: "compiler crash", "wrong result", "breakpoint". */
  kind: string;
  /** The known bugs that may be the cause, a confirmed one first. */
  suspects?: Suspect[];
}

export interface Finding {
  program: Program;
  /** The id of the generated case that it came from. */
  origin: string;
  /** The one that it was shrunk on comes first. */
  failures: [Failure, ...Failure[]];
  /** False when the hunt stopped before shrinking was done. Other variants were then not tried. */
  fullyShrunk: boolean;
}

/** A rejection may as well come from a mistake in the generator or the headers, so it is never held against the compiler. */
export function failureOf({ variant, verdict, observed, suspects }: Trial): Failure | undefined {
  if (verdict !== "fail" || !observed || observed.kind === "compile-error" || observed.kind === "link-error") {
    return undefined;
  }
  const kind = observed.kind === "exit" ? "wrong result" : endingName(observed);
  return { variant, observed, kind, ...(suspects && { suspects }) };
}

/** The known bug of which the finding is a short example, and that the failure has too. */
export function sharedBug({ failures: [example] }: Finding, { suspects = [] }: Failure): string | undefined {
  return suspects.find(({ bug }) => bug === example.suspects?.[0]?.bug)?.bug;
}

/** Wrong code can end in many ways, so only a failure to build is told from a failure to run. */
export function failsAlike(finding: Finding, { variant, observed }: Failure): boolean {
  return finding.failures.some((own) => own.variant.id === variant.id && didRun(own.observed) === didRun(observed));
}

export function explains(finding: Finding, program: Program, failure: Failure): boolean {
  return failsAlike(finding, failure) && contains(program, finding.program);
}

/** A variant may need other details, such as `noinline`, to show one bug. The constructs are then the same. */
export function repeats(finding: Finding, earlier: Finding): boolean {
  const [failure] = finding.failures;
  const sameStage = didRun(failure.observed) === didRun(earlier.failures[0].observed);
  if (sharedBug(earlier, failure)) return true;
  const sameShape = contains(finding.program, earlier.program) && contains(earlier.program, finding.program);
  return (sameStage && sameShape) || explains(earlier, finding.program, failure);
}

function seen(observed: Observation): string {
  return didRun(observed) ? `${endingName(observed)} after [${observed.events.join(", ")}]` : endingName(observed);
}

/** Its id comes from its source, so that two hunts give one finding one name. */
export function findingCase({ program, origin, failures, fullyShrunk }: Finding): Case {
  const [{ kind }] = failures;
  const behaviours = [...groupBy(failures, ({ observed }) => seen(observed))];
  return caseOf(program, {
    id: `${program.dialect}/${kind.replaceAll(" ", "-")}-${shortHash(printProgram(program), 8)}`,
    title: `${dialectName(program.dialect)} program found by a hunt: ${kind}`,
    description: [
      `${fullyShrunk ? "Shrunk" : "Partly shrunk"} from ${origin}.`,
      ...behaviours.flatMap(([behaviour, group]) => [
        `${behaviour}:`,
        ...group.map(({ variant }) => `  ${variantName(variant)}`),
      ]),
    ].join("\n"),
  });
}
