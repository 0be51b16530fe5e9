import type { Variant } from "../../core/model/variant.js";
import { groupBy, unique } from "../../core/util/collections.js";

/** What may differ between two variants of one compiler. */
const AXES: Record<string, (variant: Variant) => string> = {
  flags: ({ flags }) => flags.join(" "),
  version: ({ version, label, toolset, sdk }) => [version, label, toolset, sdk].join(),
  opt: ({ opt }) => opt,
  arch: ({ arch }) => arch,
  runtime: ({ crt, runtime, host }) => [crt.startsWith("wine-") ? "wine" : crt, runtime, host].join(),
};

interface Point {
  variant: Variant;
  group: number;
}

const pointOn = (keys: readonly string[], { variant }: Point) =>
  JSON.stringify(keys.map((key) => (key === "compiler" ? variant.compiler : AXES[key]?.(variant))));

const groupsIn = (points: readonly Point[]) => unique(points.map(({ group }) => group));

/** Whether variants that agree on all of `keys` also agree in their group. */
const separates = (keys: readonly string[], points: readonly Point[]) =>
  [...groupBy(points, (point) => pointOn(keys, point)).values()].every((like) => groupsIn(like).length === 1);

/** Two compilers differ where they have nothing in common at one level. Their flags and versions cannot be paired. */
function compilersDiffer(points: readonly Point[]): boolean {
  return [...groupBy(points, (point) => pointOn(["opt", "arch"], point)).values()].some((like) => {
    const sets = [...groupBy(like, ({ variant }) => variant.compiler).values()].map(groupsIn);
    return sets.some((one) => sets.some((other) => !one.some((group) => other.includes(group))));
  });
}

/**
 * The axes that separate the groups. An axis counts only if changing it alone moves a variant to another group.
 * Undefined if those axes do not explain every difference, as when two of them always change together.
 */
export function decidingAxes(groups: readonly (readonly Variant[])[]): string[] | undefined {
  const points = groups.flatMap((variants, group) => variants.map((variant) => ({ variant, group })));
  const keys = Object.keys(AXES);
  const proven = keys.filter((key) => !separates(["compiler", ...keys.filter((other) => other !== key)], points));
  const deciding = compilersDiffer(points) || !separates(proven, points) ? ["compiler", ...proven] : proven;
  if (!separates(deciding, points)) return undefined;
  const countOf = (key: "version" | "label") =>
    unique(points.map(({ variant }) => `${variant.compiler} ${variant[key]}`)).length;
  const areBuilds =
    countOf("version") === groupBy(points, ({ variant }) => variant.compiler).size &&
    countOf("label") > countOf("version");
  return deciding.map((key) => (key === "version" && areBuilds ? "the build of the compiler" : key));
}
