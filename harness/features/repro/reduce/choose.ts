import type { Verdict } from "../../../core/model/judge.js";
import type { Suspect } from "../../../core/model/known-bugs.js";
import { didRun, type Observation, sameBehaviour } from "../../../core/model/observation.js";
import type { Variant } from "../../../core/model/variant.js";
import { compareVersions } from "../../../core/model/version.js";

// Picks the variant that seems to have a bug, and the one to compare it with.

export interface Seen {
  variant: Variant;
  observed: Observation;
  verdict: Verdict;
  suspects?: Suspect[];
}

export interface Pair {
  suspect: Seen;
  /** Left out for a compiler that crashes or hangs, which is wrong whatever others do. */
  reference?: Seen;
}

const breaksCompiler = ({ kind }: Observation): boolean => kind === "compiler-crash" || kind === "compiler-timeout";

export const confirmedBugOf = ({ suspects }: Pick<Seen, "suspects">): string | undefined =>
  suspects?.find(({ confirmed }) => confirmed)?.bug;

const isWrong = (seen: Seen) => seen.verdict === "fail" || seen.verdict === "known" || Boolean(confirmedBugOf(seen));

/** The first has the pattern of a known bug that the second lacks. */
const hasOwnBug = (a: Seen, b: Seen) =>
  a.suspects?.some(({ bug }) => !b.suspects?.some((other) => other.bug === bug)) ?? false;

/** Nothing speaks against the suspect, and a known bug speaks against the reference. */
const blamesTheRightOne = ({ suspect, reference }: Required<Pair>) =>
  !isWrong(suspect) && (isWrong(reference) || (hasOwnBug(reference, suspect) && !hasOwnBug(suspect, reference)));

/** The level and the version should never change what a program does. Other flags are meant to, so they count more. */
function distance(a: Variant, b: Variant): number {
  const differs = (of: (variant: Variant) => unknown, weight: number) => (of(a) === of(b) ? 0 : weight);
  return (
    differs(({ opt }) => opt, 1) +
    differs(({ version }) => version, 2) +
    differs(({ crt, label }) => `${crt} ${label}`, 4) +
    differs(({ flags }) => flags.join(" "), 8) +
    differs(({ arch }) => arch, 16) +
    differs(({ compiler }) => compiler, 32)
  );
}

/** Negative if the first is the likelier to be wrong: the one that optimises, or that ends badly, or the newer. */
function compareSuspicion(a: Seen, b: Seen): number {
  const endsWell = ({ observed }: Seen) => Number(observed.kind === "exit" || observed.kind === "compiled");
  return (
    Number(didRun(a.observed)) - Number(didRun(b.observed)) ||
    Number(a.variant.opt === "O0") - Number(b.variant.opt === "O0") ||
    endsWell(a) - endsWell(b) ||
    compareVersions(b.variant.version, a.variant.version)
  );
}

/** The suspect is one of `selected`, unless a known bug shows that to be the right one of the two. */
export function choosePair(selected: readonly Seen[], others: readonly Seen[] = []): Pair | undefined {
  const wrong = selected.filter(isWrong);
  const suspects = (wrong.length > 0 ? wrong : selected).toSorted((a, b) =>
    compareVersions(b.variant.version, a.variant.version),
  );
  const crashing = suspects.find(({ observed }) => breaksCompiler(observed));
  if (crashing) return { suspect: crashing };

  const references = [...selected, ...others].filter(
    (one) => !breaksCompiler(one.observed) && (!isWrong(one) || (wrong.length === 0 && confirmedBugOf(one))),
  );
  const pairs = suspects.flatMap((suspect) =>
    references
      .filter(({ observed }) => !sameBehaviour(observed, suspect.observed))
      .map((reference) => ({ suspect, reference, distance: distance(suspect.variant, reference.variant) })),
  );
  const isBackwards = ({ suspect, reference }: Required<Pair>) => Number(compareSuspicion(suspect, reference) > 0);
  const [best] = pairs.sort((a, b) => a.distance - b.distance || isBackwards(a) - isBackwards(b));
  if (!best) return undefined;
  const { suspect, reference } = best;
  return blamesTheRightOne(best) ? { suspect: reference, reference: suspect } : { suspect, reference };
}
