// The one way to name a set of variants. The page's script uses it too, so it imports nothing of Node's.
import { type Axis, type Box, cover } from "../core/model/grouping.js";
import type { Variant } from "../core/model/variant.js";
import { compareVersions, shortVersion } from "../core/model/version.js";
import { groupBy, unique } from "../core/util/collections.js";
import { listWords } from "../core/util/text.js";

const PLACES = ["crt", "platform", "host", "runtime", "toolset", "sdk", "label"] as const;

export type NamedVariant = Pick<Variant, "id" | "compiler" | "version" | "flags" | "opt" | "arch"> &
  Partial<Pick<Variant, (typeof PLACES)[number]>>;

/** Variants that one phrase can name: all those that have these values. */
export interface VariantSet<V> {
  variants: V[];
  /** "clang-cl 19 and 22". Undefined where neither the compiler nor its version sets them apart. */
  who?: string;
  /** "19 and 22", where the version sets them apart. */
  versions?: string;
  /** Each other axis that sets them apart. "with" and ["/EHs", "/EHsc"] read "with /EHs or /EHsc". */
  conditions: { axis: string; lead: string; values: string[] }[];
}

export const compilerName = (compiler: string): string => (compiler === "msvc" ? "MSVC" : compiler);

export const flagsName = ({ flags }: Pick<Variant, "flags">): string => flags.join(" ") || "no flags";

/** "16, 19 and 22", or "17 to 23" where no release between them is missing. */
export function versionList(versions: readonly string[]): string {
  const sorted = unique(versions).sort(compareVersions);
  const runs = groupBy(sorted.entries(), ([i, version]) => (/^\d+$/.test(version) ? Number(version) - i : version));
  return listWords(
    [...runs.values()].flatMap((run) =>
      run.length > 2 ? `${run[0][1]} to ${run.at(-1)?.[1]}` : run.map(([, version]) => version),
    ),
  );
}

const LEADS: Record<string, string> = { flags: "with", opt: "at", arch: "for", crt: "on", platform: "on", host: "on" };

/** The most telling axis comes first. */
function axesOf(all: readonly NamedVariant[]): Axis<string, NamedVariant>[] {
  const releases = new Map(
    [...groupBy(all, ({ compiler }) => compiler).values()].flatMap((family) => {
      const versions = unique(family.map(({ version }) => version));
      return family.map((one) => [one.id, `${one.compiler} ${shortVersion(one, versions)}`]);
    }),
  );
  return [
    { key: "compiler", of: ({ compiler }) => compiler },
    { key: "flags", of: flagsName },
    { key: "version", of: ({ id }) => releases.get(id) ?? "" },
    { key: "opt", of: ({ opt }) => opt },
    { key: "arch", of: ({ arch }) => arch },
    ...PLACES.map((key) => ({ key, of: (variant: NamedVariant) => variant[key] ?? "none" })),
  ];
}

function namesOfBox(box: Box): Omit<VariantSet<never>, "variants"> {
  const releases = box.get("version")?.map((release) => release.split(" ")) ?? [];
  const byCompiler = [...groupBy(releases, ([compiler = ""]) => compiler)].map(([compiler, rows]) => ({
    compiler: compilerName(compiler),
    versions: versionList(rows.map(([, version = ""]) => version)),
  }));
  const who =
    byCompiler.map(({ compiler, versions }) => `${compiler} ${versions}`).join(", ") ||
    listWords(box.get("compiler")?.map(compilerName) ?? []);
  return {
    who: who || undefined,
    versions: byCompiler.map(({ versions }) => versions).join(", ") || undefined,
    conditions: [...box]
      .filter(([axis]) => axis !== "compiler" && axis !== "version")
      .map(([axis, values]) => ({ axis, lead: LEADS[axis] ?? `with ${axis}`, values })),
  };
}

/** Sets that together hold `some` and no other of `all`, named by the fewest axes. They may overlap. */
export function variantSets<V extends NamedVariant>(some: readonly V[], all: readonly V[]): VariantSet<V>[] {
  const ids = new Set(some.map(({ id }) => id));
  const axes = axesOf([...all, ...some]);
  const others = all.filter(({ id }) => !ids.has(id));
  const boxes = cover<string, NamedVariant>(some, others, axes);
  if (!boxes) return some.map((variant) => ({ variants: [variant], who: variant.id, conditions: [] }));
  return boxes.map((box) => ({
    variants: some.filter((variant) => axes.every(({ key, of }) => box.get(key)?.includes(of(variant)) ?? true)),
    ...namesOfBox(box),
  }));
}

/** "with /EHs or /EHsc" and "at O2". */
export const conditionWords = ({ conditions }: Pick<VariantSet<never>, "conditions">): string[] =>
  conditions.map(({ lead, values }) => `${lead} ${listWords(values, "or")}`);

/**
 * A phrase for each set: "clang-cl 19 and 22 with /EHa".
 * `anyCompiler` starts a phrase that needs to name no compiler.
 */
export function describeVariants<V extends NamedVariant>(
  some: readonly V[],
  all: readonly V[],
  anyCompiler = "all",
): string[] {
  return variantSets(some, all).map((set) => [set.who ?? compilerName(anyCompiler), ...conditionWords(set)].join(" "));
}

/** The same, but always with the flags, as for the variants that a case lists itself. */
export function describeWithFlags<V extends NamedVariant>(some: readonly V[], all: readonly V[]): string[] {
  const build = (variant: V) => `${variant.compiler} ${flagsName(variant)}`;
  const peers = groupBy(all, build);
  const phrases = [...groupBy(some, build)].flatMap(([key, variants]) =>
    describeVariants(variants, peers.get(key) ?? variants, variants[0].compiler).map((who) => ({
      who,
      flags: flagsName(variants[0]),
    })),
  );
  return [...groupBy(phrases, ({ who }) => who)].map(([who, like]) => {
    const flags = like.map((one) => one.flags);
    return `${who} with ${listWords(flags, "or")}`;
  });
}

/** Names `some` of `all` compiler by compiler, and joins the compilers of which the same is said. */
export function nameByCompiler(
  some: readonly NamedVariant[],
  all: readonly NamedVariant[],
  withFlags: boolean,
): string {
  const phrases = [...groupBy(some, ({ compiler }) => compiler)].flatMap(([compiler, own]) => {
    const peers = all.filter((variant) => variant.compiler === compiler);
    const named = withFlags ? describeWithFlags(own, peers) : describeVariants(own, peers, compiler);
    return named.map((phrase) => ({
      who: compilerName(compiler),
      rest: phrase.slice(compiler.length),
    }));
  });
  return [...groupBy(phrases, ({ rest }) => rest)]
    .map(([rest, like]) => listWords(like.map(({ who }) => who)) + rest)
    .join("; ");
}
