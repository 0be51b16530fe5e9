import { didRun, endingName, errorIds, type Observation } from "../../../core/model/observation.js";
import { listWords } from "../../../core/util/text.js";

// What must stay true while a source is reduced. All else, such as the rest of the output, may go.

/** How a build or a run ended. A crash of the compiler is told from another by its signature. */
export function endingOf(observed: Observation): string {
  switch (observed.kind) {
    case "compiler-crash":
      return [endingName(observed), observed.signature].filter(Boolean).join(": ");
    case "compile-error":
    case "link-error":
      return `${endingName(observed)} (${listWords(errorIds(observed.diagnostics))})`;
    default:
      return endingName(observed);
  }
}

/** Numbers are left out, or all that goes into a wrong sum would have to stay. */
const withoutNumbers = (event: string | undefined) => event?.replace(/-?\d+/g, "N") ?? null;

/** The event of each at the first place where they differ; null for one that has ended. Undefined if there is none. */
export function partingOf(suspect: Observation, reference: Observation): (string | null)[] | undefined {
  if (!didRun(suspect) || !didRun(reference)) return undefined;
  const longer = suspect.events.length > reference.events.length ? suspect : reference;
  const at = longer.events.findIndex((_, i) => suspect.events[i] !== reference.events[i]);
  return at < 0 ? undefined : [withoutNumbers(suspect.events[at]), withoutNumbers(reference.events[at])];
}

/** The warnings of clang, gcc and cl that mostly mean undefined behaviour. */
const UNDEFINED_BEHAVIOUR = new RegExp(
  [
    "^-W.*(uninitialized|return-type|format|array-bounds|null-dereference|nonnull|div(ision)?-by-zero|overflow|shift-count)",
    "^-W.*(implicit|int-conversion|incompatible|infinite-recursion|dangling-(pointer|gsl|field)|return-(stack|local)-addr)",
    "^-W(unsequenced|sequence-point|non-pod-varargs|invalid-noreturn|delete-|mismatched-new-delete|free-nonheap|exceptions|terminate)",
    "^C(4013|4020|4024|4033|4047|4133|4172|4297|4313|4431|4473|4477|4700|4701|4703|4715|4716|4717|4723|4724|4789)$",
  ].join("|"),
);

export function suspiciousWarnings({ warnings = [] }: Observation): string[] {
  return warnings.map(({ id }) => id).filter((id) => UNDEFINED_BEHAVIOUR.test(id) && !/fallthrough/.test(id));
}
