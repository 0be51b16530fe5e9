import { CompilerUnfit, InputError, type Place, type Problem } from "../host/errors.js";
import { layer } from "../layer.js";
import type { Opt } from "../model/axes.js";
import type { Case } from "../model/case.js";
import { type Compiler, FAMILY_FACTS } from "../model/families.js";
import { matches } from "../model/selector.js";
import { type Variant, withId } from "../model/variant.js";
import type { DiscoveryCache } from "../toolchains/discovery/cache.js";
import { discover } from "../toolchains/discovery/discover.js";
import { HOST_ARCH } from "../toolchains/discovery/machine.js";
import { FAMILIES } from "../toolchains/families.js";
import type { Query, Toolchain, Unusable } from "../toolchains/family.js";
import { lastOfEach } from "../util/collections.js";
import { allFinished } from "../util/memo.js";
import type { LoadedEntry } from "./load.js";

/** A variant, with what it takes to build for it. */
export interface Column {
  variant: Variant;
  toolchain: Toolchain;
  flags: string[];
  opt: Opt;
  /** Its flags are a case's own and not the matrix's. */
  own: boolean;
  at?: Place;
}

/** A toolchain that the matrix asks for and the machine lacks. */
export interface Absence extends Query {
  name: string;
  remedy: string;
}

export interface ResolvedMatrix {
  columns: Column[];
  absent: Absence[];
  unusable: Unusable[];
}

function columnOf(
  toolchain: Toolchain,
  written: readonly string[],
  level: Opt,
  label: string | undefined,
): Omit<Column, "own"> {
  const family = FAMILIES[toolchain.compiler];
  const flags = written.map(family.spell);
  const opt = family.optOf(flags) ?? level;
  const { compiler, version, arch, platform, crt, host, toolset, sdk, runtime } = toolchain;
  const stdlib = family.stdlibOf?.(flags) ?? toolchain.stdlib;
  const axes = {
    compiler,
    version,
    arch,
    flags,
    eh: FAMILY_FACTS[compiler].ehOf(flags),
    opt,
    platform,
    crt,
    host,
    toolset,
    sdk,
  };
  return { variant: withId({ ...axes, runtime: runtime?.version, label, stdlib }), toolchain, flags, opt };
}

function withoutRepeats(columns: readonly Column[]): Column[] {
  return lastOfEach(columns.toReversed(), ({ variant }) => variant.id).reverse();
}

/** The columns of a case that lists its own variants: its flags on each toolchain and level that the matrix has. */
export function ownColumns(variants: NonNullable<Case["variants"]>, matrix: readonly Column[]): Column[] {
  const columns = variants.flatMap(({ compiler, flags = [], opt: levels, only }) =>
    matrix
      .filter(({ toolchain }) => compiler.includes(toolchain.compiler))
      .flatMap(({ toolchain, opt, variant }) =>
        (levels ?? [opt]).map((level) => ({ ...columnOf(toolchain, flags, level, variant.label), own: true })),
      )
      .filter(({ variant }) => matches(only, variant)),
  );
  return withoutRepeats(columns);
}

export function queriesOf({
  compiler,
  version = ["latest"],
  arch = [HOST_ARCH],
  path,
}: Pick<LoadedEntry, "compiler" | "version" | "arch" | "path">): Query[] {
  return version.flatMap((one) => arch.map((target) => ({ compiler, version: one, arch: target, path })));
}

export function absenceOf(query: Query): Absence {
  const { compiler, version, arch, path } = query;
  const pinned = version === "latest" || version === "all" ? undefined : version;
  const name = [compiler, pinned, arch === HOST_ARCH ? undefined : `for ${arch}`].filter(Boolean).join(" ");
  const target = pinned ? `${compiler}@${pinned}` : compiler;
  const setup = [/^[\w@.-]+$/.test(target) ? target : `"${target}"`, ...(arch === HOST_ARCH ? [] : [arch])].join(" ");
  const remedy =
    FAMILIES[compiler].impossible ??
    (path ? "check its `path` in the matrix" : `\`ehmatrix setup ${setup}\` installs it`);
  return { ...query, name, remedy };
}

function applyRuntime(toolchain: Toolchain, entry: LoadedEntry): Toolchain {
  // On Windows every program has Microsoft's DLLs already.
  if (!entry.runtime || toolchain.platform === "windows") return toolchain;
  const wanted = { folder: entry.runtime, optional: entry.runtimeIsOptional, at: entry.placeOf("runtime") };
  return layer?.onRuntime(toolchain, wanted) ?? toolchain;
}

function clashes(columns: readonly Column[]): Problem[] {
  const origin = ({ toolchain }: Column) =>
    JSON.stringify([toolchain.banner, toolchain.paths.compiler, toolchain.runtime]);
  const first = new Map(withoutRepeats(columns).map((column) => [column.variant.id, column]));
  const clash = columns.find((column) => origin(column) !== origin(first.get(column.variant.id) ?? column));
  if (!clash) return [];
  const problem = `another entry has a different ${clash.variant.compiler} ${clash.variant.version} with these flags, so their columns would look alike`;
  return [{ at: clash.at, problem, fix: "Tell them apart with `label: name`." }];
}

/** Finds what each entry asks for. It is an error if a required toolchain is absent. */
export async function resolveMatrix(
  entries: readonly LoadedEntry[],
  required: readonly Compiler[],
  discoveryCache: DiscoveryCache,
): Promise<ResolvedMatrix> {
  const asked = entries.flatMap((entry) => queriesOf(entry).map((query) => ({ entry, query })));
  const found = await allFinished(
    asked.map(async (ask) => ({ ...ask, ...(await discover(ask.query, discoveryCache)) })),
  );

  const columns = found.flatMap(({ entry, toolchains }) =>
    toolchains
      .map((toolchain) => applyRuntime(toolchain, entry))
      .flatMap((toolchain) =>
        (entry.flags ?? [[]]).flatMap((flags, index) =>
          (entry.opt ?? ["O0" as const]).map((opt) => ({
            ...columnOf(toolchain, flags, opt, entry.label),
            own: false,
            at: entry.placeOf("flags", index),
          })),
        ),
      ),
  );

  const missing = found.filter(({ toolchains }) => toolchains.length === 0);
  const lacking = missing
    .filter(({ entry }) => entry.required || required.includes(entry.compiler))
    .map(({ entry, query, unusable }) => {
      const { name, remedy } = absenceOf(query);
      const seen = unusable.map(({ path, why }) => `${path} is not usable: ${why}`);
      return {
        at: entry.placeOf(),
        problem: `${name} is required and was not found: ${remedy}`,
        fix: seen.join("\n  "),
      };
    });
  const problems = [
    ...required
      .filter((compiler) => !entries.some((entry) => entry.compiler === compiler))
      .map((compiler) => ({
        problem: `${compiler} is required, and the matrix does not list it`,
        fix: `Add \`- compiler: ${compiler}\`.`,
      })),
    ...lacking,
    ...clashes(columns),
  ];
  if (problems.length > 0) throw new (problems.length === lacking.length ? CompilerUnfit : InputError)(problems);

  return {
    columns: withoutRepeats(columns),
    absent: lastOfEach(
      missing.map(({ query }) => absenceOf(query)),
      ({ name }) => name,
    ),
    unusable: lastOfEach(
      found.flatMap(({ unusable }) => unusable),
      ({ path }) => path,
    ),
  };
}
