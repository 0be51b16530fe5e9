import { openBuildCache } from "../build/cache.js";
import type { SessionOptions } from "../cells/session.js";
import type { GivenFlags } from "../matrix/given-flags.js";
import { variantsWith } from "../matrix/given-flags.js";
import type { LoadedEntry } from "../matrix/load.js";
import { labelAmong, withNamedCompilers } from "../matrix/named-compilers.js";
import type { Pasted, Variants } from "../matrix/pasted-command.js";
import { runAsWritten } from "../matrix/pasted-command.js";
import { noteOn } from "../matrix/pasted-note.js";
import { readProgramName } from "../matrix/program-name.js";
import type { Case } from "../model/case.js";
import { FAMILY_FACTS } from "../model/families.js";
import type { Selector } from "../model/selector.js";
import { DiscoveryCache } from "../toolchains/discovery/cache.js";
import { HOST_ARCH } from "../toolchains/discovery/machine.js";
import { groupBy, unique } from "../util/collections.js";

// Turns the alternatives of `--flags` into the variants of a case, and the toolchains that they need.

type Alternative = Pick<Pasted, "entries" | "variants" | "program">;

/** Flags with no compiler in front are for each compiler of the matrix that takes their style. */
function ofBareFlags(given: GivenFlags, matrix: readonly LoadedEntry[]): Alternative & { leftOut: string[] } {
  const entries = matrix.filter(({ compiler }) => given.drivers.includes(FAMILY_FACTS[compiler].driver));
  const withoutGl = { ...given, flags: given.flags.filter((flag) => !/^[/-]GL$/.test(flag)) };
  const ignoring = entries.filter(
    ({ compiler }) => compiler === "clang-cl" && withoutGl.flags.length < given.flags.length,
  );
  if (ignoring.length === 0) return { entries, variants: variantsWith([given], matrix), leftOut: given.leftOut };
  const others = entries.filter((entry) => !ignoring.includes(entry));
  return {
    entries,
    variants: [...(others.length > 0 ? variantsWith([given], others) : []), ...variantsWith([withoutGl], ignoring)],
    leftOut: ["/GL (clang-cl ignores it, and has -flto instead)", ...given.leftOut],
  };
}

/** Keeps each alternative off the programs and architectures that only another names. */
function keptApart(alternatives: readonly Alternative[]): Alternative[] {
  const archesOf = ({ entries }: Alternative) => unique(entries.flatMap(({ arch = [HOST_ARCH] }) => arch));
  const arches = unique(alternatives.flatMap(archesOf));
  const programs = unique(alternatives.map(({ program }) => program));
  const labelOf = (program: string | undefined) =>
    program && programs.length > 1 ? labelAmong(program, programs) : undefined;
  const labels = programs.flatMap((program) => labelOf(program) ?? []);
  return alternatives.map((alternative) => {
    const label = labelOf(alternative.program);
    const apart: Selector = {
      ...(archesOf(alternative).length < arches.length && { arch: archesOf(alternative) }),
      ...(label ? { label: [label] } : labels.length > 0 && { not: [{ label: labels }] }),
    };
    return {
      entries: alternative.entries.map((entry) => (label ? { ...entry, label } : entry)),
      variants: alternative.variants.map(({ only, ...variant }) => {
        const both = { ...only, ...apart };
        return Object.keys(both).length > 0 ? { ...variant, only: both } : variant;
      }),
    };
  });
}

function merged(variants: Variants): Variants {
  const alike = groupBy(variants, ({ flags, opt, only }) => JSON.stringify([flags, opt, only]));
  return [...alike.values()].map((like) => ({
    ...like[0],
    compiler: unique(like.flatMap(({ compiler }) => compiler)),
  }));
}

/** A case, and for source files the alternatives of `--flags` that it is still to be given. */
export type Subject = Case & { given?: { source: string; alternatives: GivenFlags[] } };

/** Gives the case its variants, and leaves in the matrix the compilers that take them. */
export async function withGivenFlags(
  { given, ...one }: Subject,
  parsed: SessionOptions,
): Promise<{ one: Case; session: SessionOptions }> {
  const isChosen = (parsed.compilers ?? []).length > 0;
  const discoveryCache = new DiscoveryCache(parsed.cache === false ? undefined : openBuildCache(), parsed.signal);
  const session = await withNamedCompilers(parsed, discoveryCache);
  if (!given) return { one, session };
  const matrix = session.matrix.entries;
  const alternatives: Alternative[] = [];
  for (const flags of given.alternatives) {
    const named = readProgramName(flags.program ?? "");
    const pasted =
      named && (await runAsWritten(flags, named, { source: given.source, matrix, isChosen, discoveryCache }));
    const alternative = pasted ?? ofBareFlags(flags, matrix);
    const note = noteOn({ ...flags, ...alternative }, one.probe, pasted);
    const which = given.alternatives.length > 1 ? ` ${alternatives.length + 1}` : "";
    if (note) parsed.onNotice?.(`${pasted ? "Command" : "Flags"}${which}: ${note}.`);
    alternatives.push(alternative);
  }
  const apart = keptApart(alternatives);
  const required = matrix.filter(({ compiler }) => parsed.require?.includes(compiler));
  const entries = unique([...apart.flatMap((alternative) => alternative.entries), ...required]);
  return {
    one: { ...one, variants: merged(apart.flatMap(({ variants }) => variants)) },
    session: { ...session, matrix: { ...session.matrix, entries } },
  };
}
