// What makes the most cases behave differently: a flag, a version, a level, an architecture or a compiler.
import { sameBehaviour } from "../core/model/observation.js";
import type { Variant } from "../core/model/variant.js";
import { compareVersions, shortVersion } from "../core/model/version.js";
import { groupBy, unique } from "../core/util/collections.js";
import { plural } from "../core/util/text.js";
import type { Grid, GridCell, Row } from "./grid.js";
import { FOUNDING_PROBES } from "./highlights.js";
import { compilerName, flagsName } from "./variant-names.js";

/** Two sets of variants that differ in one thing. */
interface Sides {
  /** "/EHsc against /EHa, on clang-cl 22". */
  title: string;
  pairs: [Variant, Variant][];
}

export interface Contrast {
  title: string;
  /** The cases that ran on both sides, and those of them that behaved differently. */
  compared: number;
  differing: number;
  example: { id: string; from: string; to: string };
}

const MAX_CONTRASTS = 3;

const AXES = {
  flags: flagsName,
  version: ({ version, toolset, sdk }: Variant) => [version, toolset, sdk].join(),
  opt: ({ opt }: Variant) => opt,
  arch: ({ arch }: Variant) => arch,
  place: ({ crt, runtime, host, label }: Variant) => [crt, runtime, host, label].join(),
};
type Axis = keyof typeof AXES;

function paired(from: readonly Variant[], to: readonly Variant[], equalIn: readonly Axis[]): [Variant, Variant][] {
  const keyOf = (variant: Variant) => JSON.stringify(equalIn.map((axis) => AXES[axis](variant)));
  const partners = groupBy(to, keyOf);
  return from.flatMap((one) => partners.get(keyOf(one))?.map((other): [Variant, Variant] => [one, other]) ?? []);
}

const allBut = (axis: Axis) => (Object.keys(AXES) as Axis[]).filter((other) => other !== axis);

/** The model that most programs are built with comes first. */
const usualFirst = (variants: readonly Variant[]) =>
  variants.toSorted((a, b) => Number(["sc", "sync"].includes(b.eh)) - Number(["sc", "sync"].includes(a.eh)));

/** Flags, levels and compilers are compared on the newest version of each, and that version with the oldest. */
function sidesOf(variants: readonly Variant[]): Sides[] {
  const families = [...groupBy(variants, ({ compiler }) => compiler).values()].map((family) => {
    const versions = unique(family.map(({ version }) => version)).sort(compareVersions);
    const release = (version = "") => ({
      name: `${compilerName(family[0].compiler)} ${shortVersion({ ...family[0], version }, versions)}`,
      variants: usualFirst(family.filter((one) => one.version === version)),
    });
    return { oldest: versions.length > 1 ? release(versions[0]) : undefined, newest: release(versions.at(-1)) };
  });
  const within = families.flatMap(({ oldest, newest }) => [
    ...(["flags", "opt", "arch"] as const).flatMap((axis) => {
      const [usual, ...others] = groupBy(newest.variants, AXES[axis]);
      return others.map(([value, some]) => ({
        title: `${usual?.[0]} against ${value}, on ${newest.name}`,
        pairs: paired(usual?.[1] ?? [], some, allBut(axis)),
      }));
    }),
    ...(oldest
      ? [
          {
            title: `${oldest.name} against ${newest.name}`,
            pairs: paired(oldest.variants, newest.variants, allBut("version")),
          },
        ]
      : []),
  ]);
  const [first, ...others] = families.flatMap(({ newest }) =>
    [...groupBy(newest.variants, flagsName)].slice(0, 1).map(([flags, some]) => ({
      name: some[0].flags.length > 0 ? `${newest.name} with ${flags}` : newest.name,
      variants: some,
    })),
  );
  const across = others.map((other) => ({
    title: `${first?.name} against ${other.name}`,
    pairs: paired(first?.variants ?? [], other.variants, ["opt", "arch"]),
  }));
  return [...within, ...across];
}

/** What is known to be Wine's doing says nothing of a compiler. */
const observedIn = (entry: GridCell | undefined) =>
  entry?.status === "wine" || entry?.status === "flaky" ? undefined : entry?.cell.observed;

function compare(row: Row, { pairs }: Sides) {
  return pairs.flatMap(([one, other]) => {
    const [from, to] = [row.entries.get(one.id), row.entries.get(other.id)];
    const [was, is] = [observedIn(from), observedIn(to)];
    if (!from || !to || !was || !is) return [];
    // The best example is easy to miss, since neither program crashes, and is no known bug.
    const worth =
      4 * Number(from.label !== to.label && !FOUNDING_PROBES.has(row.case.id)) +
      2 * Number(was.kind === "exit" && is.kind === "exit") +
      Number(from.status === "pass" && to.status === "pass");
    return { differs: !sameBehaviour(was, is), worth, example: { id: row.case.id, from: from.label, to: to.label } };
  });
}

const lengthOf = ({ example }: Pick<Contrast, "example">) => Object.values(example).join().length;

/** The few that touch the most cases, with an example of each. Only measured cells count. */
export function contrastsOf({ rows, variants }: Grid): Contrast[] {
  const counted = sidesOf(variants).map((sides) => {
    const compared = rows.map((row) => compare(row, sides)).filter(({ length }) => length > 0);
    const differing = compared
      .map((pairs) => pairs.filter(({ differs }) => differs))
      .filter(({ length }) => length > 0);
    return { title: sides.title, compared: compared.length, differing };
  });
  const shown = new Set<string>();
  return counted
    .sort((a, b) => b.differing.length - a.differing.length)
    .slice(0, MAX_CONTRASTS)
    .flatMap(({ differing, ...rest }) => {
      const [best] = differing
        .flat()
        .sort(
          (a, b) =>
            Number(shown.has(a.example.id)) - Number(shown.has(b.example.id)) ||
            b.worth - a.worth ||
            lengthOf(a) - lengthOf(b),
        );
      if (best) shown.add(best.example.id);
      return best ? { ...rest, differing: differing.length, example: best.example } : [];
    });
}

export const CONTRASTS_HEADING = "What differs most";

export const describeContrast = ({
  title,
  compared,
  differing,
  example,
}: Contrast): [count: string, example: string] => [
  `${title}: ${differing} of ${plural(compared, "case")}`,
  `${example.id}: "${example.from}" against "${example.to}"`,
];
