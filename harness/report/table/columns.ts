import { familyFacts } from "../../core/model/families.js";
import type { Variant } from "../../core/model/variant.js";
import { compareVersions, shortVersion } from "../../core/model/version.js";
import { isExpected } from "../../core/results/expected.js";
import { groupBy, unique } from "../../core/util/collections.js";
import { listWords } from "../../core/util/text.js";

// Twenty variants do not fit a screen. So each compiler starts as one column, and the column that hides the most is
// split along one axis for as long as there is room. A column can therefore always be named by its axes.

/** For each row, a key for each variant's id. Equal keys read the same. */
export type Keys = readonly ReadonlyMap<string, string>[];

/** Variants that differ on no more than this share of the rows stay in one column. */
const NEARLY_NONE = 0.05;

/** Readers ask first what a flag does, so flags get their columns before versions and levels. */
const WEIGHT_OF_FLAGS = 3;

const flagsOf = ({ flags }: Variant) => flags.join(" ") || "no flags";
const placeOf = ({ host, crt, runtime }: Variant) => `${host} ${runtime ? `Microsoft's runtime ${runtime}` : crt}`;

const AXES: ((variant: Variant) => string)[] = [
  ({ compiler }) => compiler,
  flagsOf,
  ({ opt }) => opt,
  ({ arch }) => arch,
  placeOf,
  ({ label = "" }) => label,
];

type Halves = [Variant[], Variant[]];

function halvesOf(column: readonly Variant[]): Halves[] {
  const split = (isIn: (variant: Variant) => boolean): Halves => {
    const first = column[0] !== undefined && isIn(column[0]);
    return [column.filter((one) => isIn(one) === first), column.filter((one) => isIn(one) !== first)];
  };
  const oneCompiler = unique(column.map(({ compiler }) => compiler)).length === 1;
  // The flags and versions of different compilers have nothing to do with each other.
  const byValue = (oneCompiler ? AXES : AXES.slice(0, 1)).flatMap((of) =>
    unique(column.map(of)).map((value) => split((one) => of(one) === value)),
  );
  const versions = oneCompiler ? unique(column.map(({ version }) => version)) : [];
  const byVersion = versions.map((from) => split(({ version }) => compareVersions(version, from) >= 0));
  return [...byValue, ...byVersion].filter(([, rest]) => rest.length > 0);
}

function countsIn(row: Keys[number], variants: readonly Variant[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { id } of variants) {
    const key = row.get(id);
    if (key !== undefined) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

const totalOf = (counts: ReadonlyMap<string, number>) => [...counts.values()].reduce((sum, count) => sum + count, 0);

/** The chance that two variants of a column disagree in one row. */
function impurity(counts: ReadonlyMap<string, number>): number {
  const total = totalOf(counts);
  return [...counts.values()].reduce((left, count) => left - (count / total) ** 2, 1);
}

/** A column that most cases were not run on would take room and say little. */
const isSparse = (column: readonly Variant[], keys: Keys) =>
  keys.filter((row) => column.some(({ id }) => row.has(id))).length < keys.length / 2;

function bestSplit(column: readonly Variant[], keys: Keys): { halves: Halves; gain: number } | undefined {
  const mixed = keys.filter((row) => countsIn(row, column).size > 1);
  const splits = halvesOf(column).flatMap((halves) => {
    if (halves.some((half) => isSparse(half, keys))) return [];
    let [gain, differing] = [0, 0];
    for (const row of mixed) {
      const whole = countsIn(row, column);
      gain += impurity(whole);
      const parts = halves.map((half) => countsIn(row, half));
      for (const counts of parts) gain -= (totalOf(counts) / totalOf(whole)) * impurity(counts);
      if (parts.some(({ size }) => size > 0 && size < whole.size)) differing++;
    }
    const [left, right] = halves.map((half) => half.map(flagsOf));
    const isByFlags = !left?.some((flags) => right?.includes(flags));
    return differing > keys.length * NEARLY_NONE ? { halves, gain: isByFlags ? gain * WEIGHT_OF_FLAGS : gain } : [];
  });
  return splits.sort((a, b) => b.gain - a.gain)[0];
}

/** The fewest columns: one for each compiler of cl's style, and one for all the others. */
export function startingColumns(variants: readonly Variant[]): Variant[][] {
  const kind = (one: Variant) =>
    familyFacts(one.compiler)?.driver === "gnu" ? "" : `${isExpected(one)} ${one.compiler}`;
  return [...groupBy(variants, kind).values()];
}

/** Splits the starting columns until they are `maxColumns`, or until what each still hides is rare. */
export function chooseColumns(variants: readonly Variant[], keys: Keys, maxColumns: number): Variant[][] {
  const withSplit = (column: Variant[]) => ({ column, split: bestSplit(column, keys) });
  const columns = startingColumns(variants).map(withSplit);
  while (columns.length < maxColumns) {
    const [best] = columns.filter(({ split }) => split).sort((a, b) => (b.split?.gain ?? 0) - (a.split?.gain ?? 0));
    if (!best?.split) break;
    columns.splice(columns.indexOf(best), 1, ...best.split.halves.map(withSplit));
  }
  return columns.map(({ column }) => column);
}

/** "16", "19, 22", or "17 to 23" where every release between them is there. */
function versionWords(column: readonly Variant[], peers: readonly Variant[]): string {
  const all = peers.map(({ version }) => version);
  const names = unique(column.map((variant) => shortVersion(variant, all)));
  const runs = groupBy(names.entries(), ([i, name]) => (/^\d+$/.test(name) ? Number(name) - i : name));
  return [...runs.values()]
    .flatMap((run) => (run.length > 2 ? `${run[0][1]} to ${run.at(-1)?.[1]}` : run.map(([, name]) => name)))
    .join(", ");
}

/** The lines of a column's heading: its compilers, and each axis on which it holds only some of their variants. */
export function headingOf(column: readonly Variant[], all: readonly Variant[]): string[] {
  const compilers = unique(column.map(({ compiler }) => compiler));
  const [first] = column;
  const peers = all.filter((one) => compilers.includes(one.compiler) && first && isExpected(one) === isExpected(first));
  const values = (of: (variant: Variant) => string, among = column) => unique(among.map(of));
  const isPart = (of: (variant: Variant) => string) => values(of).length < values(of, peers).length;
  const ifPart = (of: (variant: Variant) => string, words = values(of).join(", ")) => (isPart(of) ? [words] : []);
  const isCl = compilers.every((compiler) => familyFacts(compiler)?.driver === "cl");
  const runtimeOf = ({ crt, runtime }: Variant) => (runtime ? `MS runtime ${runtime}` : crt);
  return [
    [
      listWords(compilers.map((compiler) => (compiler === "msvc" ? "MSVC" : compiler))),
      ...ifPart(({ version }) => version, versionWords(column, peers)),
    ].join(" "),
    ...ifPart(({ label = "no label" }) => label),
    ...(isPart(flagsOf) || (isCl && values(flagsOf).length <= 3) ? [values(flagsOf).join(", ")] : []),
    ...ifPart(({ opt }) => opt),
    ...ifPart(({ arch }) => arch),
    ...ifPart(({ host }) => host),
    ...ifPart(runtimeOf),
  ];
}
