import { behaviourKey } from "../core/model/observation.js";
import { type Variant, variantName } from "../core/model/variant.js";
import { shortVersion } from "../core/model/version.js";
import type { Cell, Results, StoredCase } from "../core/results/format.js";
import { groupBy, unique } from "../core/util/collections.js";
import { listWords } from "../core/util/text.js";
import { labellerOf, skipLabel } from "./labels.js";
import { type Status, statusOf } from "./status.js";
import { compilerName, describeVariants, flagsName, versionList } from "./variant-names.js";

/** A cell, as a table shows it. */
export interface GridCell {
  cell: Cell;
  variant: Variant;
  status: Status;
  /** What happened, in a few words. */
  label: string;
  /** Cells of one row that have the same key agree, in behaviour and in verdict. */
  key: string;
}

export interface Row {
  case: StoredCase;
  /** The id up to its last slash, and the rest. */
  group: string;
  name: string;
  /** By variant id. */
  entries: Map<string, GridCell>;
}

export interface Grid {
  /** The columns of the main table. */
  variants: Variant[];
  rows: Row[];
  /** The cases that list their own variants. */
  apart: Row[];
}

function rowOf(stored: StoredCase, cells: readonly Cell[], variants: ReadonlyMap<string, Variant>): Row {
  const labelOf = labellerOf(stored, cells);
  const entries = new Map<string, GridCell>();
  for (const cell of cells) {
    const { observed } = cell;
    const variant = variants.get(cell.variant);
    if (!variant) continue;
    const status = statusOf(cell, stored, variant);
    const unseen = status === "skipped" ? skipLabel(stored, cell.rule) : status;
    const label = observed && status !== "flaky" ? labelOf(cell, observed) : unseen;
    const key = `${status} ${label} ${observed ? behaviourKey(observed) : ""}`;
    entries.set(variant.id, { cell, variant, status, label, key });
  }
  const slash = stored.id.lastIndexOf("/");
  return { case: stored, group: stored.id.slice(0, Math.max(slash, 0)), name: stored.id.slice(slash + 1), entries };
}

export function gridOf(results: Results): Grid {
  const variants = new Map(results.variants.map((variant) => [variant.id, variant]));
  const cells = groupBy(results.cells, (cell) => cell.case);
  const all = results.cases.map((stored) => rowOf(stored, cells.get(stored.id) ?? [], variants));
  const rows = all.filter((row) => !row.case.ownVariants);
  return {
    variants: results.variants.filter(({ id }) => rows.some((row) => row.entries.has(id))),
    rows,
    apart: all.filter((row) => row.case.ownVariants),
  };
}

export type Namer = (some: readonly Variant[]) => string;

/** Names sets of variants among `all`. It remembers, since the same sets come up row after row. */
export function namerAmong(all: readonly Variant[]): Namer {
  const index = new Map(all.map(({ id }, i) => [id, i]));
  const known = new Map<string, string>();
  const phrases = (some: readonly Variant[]) => {
    const [compiler, another] = unique(some.map((variant) => variant.compiler));
    return describeVariants(some, all, another === undefined ? compiler : undefined);
  };
  return (some) => {
    if (some.length === all.length) return all.length === 1 && all[0] ? variantName(all[0]) : "all variants";
    const key = some.map(({ id }) => index.get(id)).join();
    const name = known.get(key) ?? phrases(some).join("; ");
    known.set(key, name);
    return name;
  };
}

export interface Column {
  heading: string;
  variants: [Variant, ...Variant[]];
}

const LONG_HEADING = 32;

/** The column that takes the most words to describe goes last, as "all others", if they are many. */
export function headedColumns(folded: readonly [Variant, ...Variant[]][], name: Namer): Column[] {
  const columns = folded.map((variants) => ({ heading: name(variants), variants }));
  const [wordiest] = columns.toSorted((a, b) => b.heading.length - a.heading.length);
  if (!wordiest || columns.length === 1 || wordiest.heading.length <= LONG_HEADING) return columns;
  return [...columns.filter((column) => column !== wordiest), { ...wordiest, heading: "all others" }];
}

export const variantsOf = (entries: Iterable<{ variant: Variant }>) =>
  unique([...entries].map(({ variant }) => variant));

/** What "all variants" stands for, a line for each compiler and host. */
export function describeMatrix(variants: readonly Variant[]): string[] {
  const place = ({ host, crt, runtime }: Variant) => `${host} (${runtime ? `Microsoft's runtime ${runtime}` : crt})`;
  return [...groupBy(variants, (variant) => `${variant.compiler} ${place(variant)}`).values()].map((family) => {
    const values = (of: (variant: Variant) => string) => unique(family.map(of)).join(", ");
    const versions = listWords(unique(family.map(({ version, label }) => [version, label].filter(Boolean).join(" "))));
    const axes = [values(flagsName), values(({ opt }) => opt), values(({ arch }) => arch)];
    return `${family[0].compiler} ${versions} on ${place(family[0])}: ${axes.join("; ")}`;
  });
}

/** The same in one phrase, without the flags: "clang-cl 16 and 19 on Wine 8.0; gcc 12 on Linux". */
export function describeToolchains(variants: readonly Variant[]): string {
  const named = (family: readonly [Variant, ...Variant[]]) => {
    const versions = unique(family.map(({ version }) => version));
    return `${compilerName(family[0].compiler)} ${versionList(family.map((one) => shortVersion(one, versions)))}`;
  };
  return [...groupBy(variants, ({ host }) => host)]
    .map(
      ([host, some]) => `${[...groupBy(some, ({ compiler }) => compiler).values()].map(named).join(", ")} on ${host}`,
    )
    .join("; ");
}
