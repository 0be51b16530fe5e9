import type { Verdict } from "../../../core/model/judge.js";
import { didRun, type Observation, sameBehaviour } from "../../../core/model/observation.js";
import type { Variant } from "../../../core/model/variant.js";
import { compareVersions } from "../../../core/model/version.js";

// Picks the variant that seems to have a bug, and the one to compare it with.

export interface Seen {
  variant: Variant;
  observed: Observation;
  verdict: Verdict;
}

export interface Pair {
  suspect: Seen;
  /** Left out for a compiler that crashes or hangs, which is wrong whatever others do. */
  reference?: Seen;
}

const breaksCompiler = ({ kind }: Observation): boolean => kind === "compiler-crash" || kind === "compiler-timeout";

const isWrong = ({ verdict }: Seen) => verdict === "fail" || verdict === "known";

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

/** The suspect is one of `selected`, and the reference is one of those or of `others`. */
export function choosePair(selected: readonly Seen[], others: readonly Seen[] = []): Pair | undefined {
  const wrong = selected.filter(isWrong);
  const suspects = (wrong.length > 0 ? wrong : selected).toSorted((a, b) =>
    compareVersions(b.variant.version, a.variant.version),
  );
  const crashing = suspects.find(({ observed }) => breaksCompiler(observed));
  if (crashing) return { suspect: crashing };

  const references = [...selected, ...others].filter((one) => !isWrong(one) && !breaksCompiler(one.observed));
  const pairs = suspects.flatMap((suspect) =>
    references
      .filter(({ observed }) => !sameBehaviour(observed, suspect.observed))
      .map((reference) => ({ suspect, reference, distance: distance(suspect.variant, reference.variant) })),
  );
  const isBackwards = ({ suspect, reference }: Required<Pair>) => Number(compareSuspicion(suspect, reference) > 0);
  const [best] = pairs.sort((a, b) => a.distance - b.distance || isBackwards(a) - isBackwards(b));
  return best && { suspect: best.suspect, reference: best.reference };
}
