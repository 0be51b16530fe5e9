import type { Session } from "../../../core/cells/session.js";
import { InputError } from "../../../core/host/errors.js";
import { packagePath } from "../../../core/host/files.js";
import type { Opt } from "../../../core/model/axes.js";
import type { Case } from "../../../core/model/case.js";
import { familyFacts } from "../../../core/model/families.js";
import { didRun, type Observation, sameBehaviour } from "../../../core/model/observation.js";
import type { Selector } from "../../../core/model/selector.js";
import { type Variant, variantName } from "../../../core/model/variant.js";
import type { Results } from "../../../core/results/format.js";
import { lastOfEach, unique } from "../../../core/util/collections.js";
import { asOneSource } from "../one-source.js";
import { choosePair, confirmedBugOf, type Pair, type Seen } from "./choose.js";
import { caseLike, observe, onlyCompiled, type Program, type Reduction, whyNot, withText } from "./reduction.js";
import { endingOf, partingOf, suspiciousWarnings } from "./symptom.js";

/** Many smaller sources loop for ever, and each of those takes the whole limit. */
const SHORT_TIMEOUT_SECONDS = 2;
/** A write through null must crash as it does without them, or the canary refuses the variant. */
const SANITIZERS = [
  ...["-fsanitize=address,undefined", "-fno-sanitize=null", "-fno-sanitize-recover=all"],
  `-include${packagePath("harness", "features", "repro", "reduce", "sanitizer-options.h")}`,
];

export function seenIn({ cells, variants }: Results): Seen[] {
  return cells.flatMap(({ variant: id, observed, verdict, suspects }) => {
    const variant = variants.find((one) => one.id === id);
    return variant && observed && verdict !== "flaky" ? [{ variant, observed, verdict, suspects }] : [];
  });
}

/** Looks among the selected variants first, then at their compiler's other levels and versions, then everywhere. */
export async function findPair(session: Session, one: Case, only: Selector): Promise<Pair> {
  const results = await session.run([one], { only, suspects: "all" });
  const selected = seenIn(results);
  if (selected.length === 0) {
    const reasons = unique(results.cells.map(({ reason, verdict }) => reason ?? verdict));
    throw new InputError({ problem: `there is nothing to reduce: ${reasons.join("; ")}` });
  }
  let pair = choosePair(selected);
  const allLevels = {
    ...one,
    variants: one.variants?.map((own) => ({ ...own, opt: unique<Opt>(["O0", ...(own.opt ?? ["O2"])]) })),
  };
  for (const wider of [{ compiler: unique(selected.map(({ variant }) => variant.compiler)) }, {}]) {
    pair ??= choosePair(selected, seenIn(await session.run([allLevels], { only: wider, suspects: "all" })));
  }
  if (pair) return pair;
  throw new InputError({
    problem: `there is nothing to reduce: no compiler crashes on ${one.id}, and no variant that could be right does anything else`,
    fix: "A reduction keeps two variants apart. Add a level, a version or a compiler without the bug to the matrix.",
  });
}

/** The same toolchain with other flags. */
function withFlags(session: Session, program: Program, variant: Variant, flags: string[], opt = variant.opt) {
  const toolchainOf = ({ version, arch, crt, label, toolset }: Variant) => [version, arch, crt, label, toolset].join();
  return session
    .plan([caseLike(program, { ...variant, flags, opt })], {})
    .map(({ column }) => column.variant)
    .filter((other) => toolchainOf(other) === toolchainOf(variant));
}

async function firstThat(
  candidates: readonly Variant[],
  run: (variant: Variant) => Promise<Observation | undefined>,
  holds: (observed: Observation) => boolean,
) {
  for (const variant of candidates) {
    const observed = await run(variant);
    if (observed && holds(observed)) return { variant, observed };
  }
  return undefined;
}

const matrixVariants = (session: Session) => session.resolved.columns.map(({ variant }) => variant);

/** For a compiler that crashes this also keeps the source valid, so it may have to be another level or compiler. */
async function findWarner(session: Session, program: Program, like: Variant): Promise<Reduction["warner"]> {
  const toolchains = lastOfEach(matrixVariants(session), ({ compiler, version }) => `${compiler} ${version}`);
  const candidates = [like, ...toolchains].flatMap((variant) => {
    const isCl = familyFacts(variant.compiler)?.driver === "cl";
    const flags = variant === like || !isCl ? variant.flags : ["/EHsc"];
    const warning = [...flags.filter((flag) => !/^[/-](w|W\d|WX|Werror)$/.test(flag)), isCl ? "/W4" : "-Wall"];
    // gcc finds a variable without a value only while it optimises.
    return withFlags(
      session,
      program,
      variant,
      warning,
      familyFacts(variant.compiler)?.basedOn === "gcc" ? "O1" : "O0",
    );
  });
  const run = (variant: Variant) => observe(session, onlyCompiled(program), variant);
  const found = await firstThat(candidates, run, ({ kind }) => kind === "compiled");
  return found && { variant: found.variant, allowed: unique(suspiciousWarnings(found.observed)) };
}

/** The best is the host's compiler with sanitizers, but a program that needs Windows gets another compiler or version. */
async function findWitness(session: Session, program: Program, { suspect, reference }: Pair) {
  if (!reference || !didRun(reference.observed)) return undefined;
  const all = matrixVariants(session).filter(({ id }) => id !== suspect.variant.id && id !== reference.variant.id);
  const plain = all.filter(({ opt }) => opt === "O0").toReversed();
  const foreign = lastOfEach(plain, ({ compiler }) => compiler).filter(
    ({ compiler }) => compiler !== reference.variant.compiler,
  );
  const candidates = [
    ...lastOfEach(matrixVariants(session).toReversed(), ({ compiler }) => compiler)
      .filter(({ compiler }) => familyFacts(compiler)?.control)
      .flatMap((variant) => withFlags(session, program, variant, [...variant.flags, ...SANITIZERS], "O0")),
    ...foreign,
    ...plain.filter(
      ({ compiler, version, eh }) =>
        compiler === reference.variant.compiler && eh === reference.variant.eh && version !== reference.variant.version,
    ),
  ];
  const run = (variant: Variant) => observe(session, program, variant);
  return (await firstThat(candidates, run, (observed) => sameBehaviour(observed, reference.observed)))?.variant;
}

/** The cheapest form of the probe that still has the bug, with what is to guard it. */
export async function prepareReduction(session: Session, one: Case, pair: Pair, matrix: string): Promise<Reduction> {
  const { suspect, reference } = pair;
  const ending = endingOf(suspect.observed);
  const endsAlike = reference && endingOf(reference.observed) === ending;
  const symptom = {
    matrix,
    suspect: { variant: suspect.variant, ending, bug: confirmedBugOf(suspect) },
    reference: reference && {
      variant: reference.variant,
      ending: endingOf(reference.observed),
      parting: endsAlike ? partingOf(suspect.observed, reference.observed) : undefined,
    },
  };
  if (endsAlike && !symptom.reference?.parting) {
    throw new InputError({
      problem: "there is nothing to reduce: the variants differ only in where their output was cut",
    });
  }

  // With its own headers copied in, those are reduced too.
  const whole = asOneSource(one.probe);
  const flat = whole === undefined ? one : withText({ ...one, probe: { ...one.probe, headers: [] } }, whole);
  const quick = { ...flat, timeoutSeconds: Math.min(one.timeoutSeconds, SHORT_TIMEOUT_SECONDS) };
  let why: string | undefined;
  for (const { probe, timeoutSeconds } of [...(reference ? [] : [onlyCompiled(quick)]), quick, flat, one]) {
    const reduction = { ...symptom, probe, timeoutSeconds };
    why = await whyNot(session, reduction, probe.main.text);
    if (why !== undefined) continue;
    const warner = await findWarner(session, reduction, (reference ?? suspect).variant);
    return { ...reduction, warner, witness: await findWitness(session, reduction, pair) };
  }
  throw new InputError({
    problem: `${one.id} does not do the same each time on ${variantName(suspect.variant)}, so it cannot be reduced: ${why}`,
    fix: "If it prints addresses or times, hide those with a mask.",
  });
}
