import { describeVariants } from "../core/model/grouping.js";
import { behaviourKey, endingName, type Observation } from "../core/model/observation.js";
import { type Variant, variantName } from "../core/model/variant.js";
import type { Cell, Results, StoredCase } from "../core/results/format.js";
import { groupBy, unique } from "../core/util/collections.js";
import { listWords } from "../core/util/text.js";
import { type Status, statusOf } from "./status.js";

/** A cell, as a table shows it. */
export interface Entry {
  cell: Cell;
  variant: Variant;
  status: Status;
  /** What happened, in a word or two. */
  label: string;
  /** Tells apart the unnamed behaviours of a row that would have the same label. */
  number?: number;
  /** Entries of one row that have the same key agree, in behaviour and in verdict. */
  key: string;
}

export interface Row {
  case: StoredCase;
  /** The id up to its last slash, and the rest. */
  group: string;
  name: string;
  /** By variant id. */
  entries: Map<string, Entry>;
}

export interface Grid {
  /** The columns of the main table. */
  variants: Variant[];
  rows: Row[];
  /** The cases that list their own variants. */
  apart: Row[];
}

/** Names each observation of a row so that two which the case does not call the same never read the same. */
function labeller(cells: readonly Cell[]): (cell: Cell, observed: Observation) => Pick<Entry, "label" | "number"> {
  const identity = (cell: Cell, observed: Observation) => cell.outcome ?? behaviourKey(observed);
  // A crash says more by its own name, while "exit 0" says nothing.
  const plain = (cell: Cell, observed: Observation) =>
    (observed.kind === "exit" ? cell.outcome : undefined) ?? endingName(observed);
  const sharing = new Map<string, Map<string, number>>();
  for (const cell of cells) {
    if (!cell.observed) continue;
    const [name, id] = [plain(cell, cell.observed), identity(cell, cell.observed)];
    const numbers = sharing.get(name) ?? new Map<string, number>();
    if (!numbers.has(id)) sharing.set(name, numbers.set(id, numbers.size + 1));
  }
  return (cell, observed) => {
    const name = plain(cell, observed);
    const numbers = sharing.get(name);
    if (!numbers || numbers.size === 1) return { label: name };
    if (cell.outcome !== undefined) return { label: cell.outcome };
    const number = numbers.get(identity(cell, observed));
    return { label: `${name} #${number}`, number };
  };
}

function rowOf(stored: StoredCase, cells: readonly Cell[], variants: ReadonlyMap<string, Variant>): Row {
  const nameOf = labeller(cells.filter(({ verdict }) => verdict !== "flaky"));
  const entries = new Map<string, Entry>();
  for (const cell of cells) {
    const { observed, verdict } = cell;
    const variant = variants.get(cell.variant);
    if (!variant) continue;
    const cut = observed && "truncated" in observed && observed.truncated ? " (truncated)" : "";
    const named = observed && verdict !== "flaky" ? nameOf(cell, observed) : undefined;
    const status = statusOf(cell, stored, variant);
    const label = named ? named.label + cut : status;
    entries.set(variant.id, {
      cell,
      variant,
      status,
      label,
      number: named?.number,
      key: `${status} ${label} ${observed ? behaviourKey(observed) : ""}`,
    });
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

/** Variants that agree on every one of `rows` share a column. */
export function foldColumns(rows: readonly Row[], variants: readonly Variant[]): [Variant, ...Variant[]][] {
  return [...groupBy(variants, ({ id }) => rows.map((row) => row.entries.get(id)?.key).join("\n")).values()];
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

/** Names some of the variants that a case lists itself: always with their real flags. */
export function nameOwnVariants(some: readonly Variant[], all: readonly Variant[]): string[] {
  const flagsOf = ({ flags }: Variant) => flags.join(" ") || "no flags";
  const build = (variant: Variant) => `${variant.compiler} ${flagsOf(variant)}`;
  const peers = groupBy(all, build);
  const phrases = [...groupBy(some, build)].flatMap(([key, variants]) =>
    describeVariants(variants, peers.get(key) ?? variants, variants[0].compiler).map((who) => ({
      who,
      flags: flagsOf(variants[0]),
    })),
  );
  return [...groupBy(phrases, ({ who }) => who)].map(
    ([who, like]) =>
      `${who} with ${listWords(
        like.map(({ flags }) => flags),
        "or",
      )}`,
  );
}

export const variantsOf = (entries: Iterable<{ variant: Variant }>) =>
  unique([...entries].map(({ variant }) => variant));

/** What "all variants" stands for, a line for each compiler and host. */
export function describeMatrix(variants: readonly Variant[]): string[] {
  const place = ({ host, crt, runtime }: Variant) => `${host} (${runtime ? `Microsoft's runtime ${runtime}` : crt})`;
  return [...groupBy(variants, (variant) => `${variant.compiler} ${place(variant)}`).values()].map((family) => {
    const values = (of: (variant: Variant) => string) => unique(family.map(of)).join(", ");
    const versions = listWords(unique(family.map(({ version, label }) => [version, label].filter(Boolean).join(" "))));
    const axes = [
      values(({ flags }) => flags.join(" ") || "no flags"),
      values(({ opt }) => opt),
      values(({ arch }) => arch),
    ];
    return `${family[0].compiler} ${versions} on ${place(family[0])}: ${axes.join("; ")}`;
  });
}
