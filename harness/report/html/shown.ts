import type { KnownBug } from "../../core/model/known-bugs.js";
import type { Variant } from "../../core/model/variant.js";
import type { ExpectedCell } from "../../core/results/expected.js";
import { failures, type Strictness } from "../../core/results/failing.js";
import type { Commands, Results, StoredCase } from "../../core/results/format.js";
import { knownBugOf, knownBugOfRule } from "../../core/results/known-bugs.js";
import type { Grid, GridCell } from "../grid.js";
import { type Links, linksOf } from "../links.js";

interface Placed {
  case: StoredCase;
  variant: Variant;
  /** In a comparison, the name of its side. */
  side?: string;
  /** In a comparison, it is a side of a change. In a series, it differs from the version before. */
  changed?: boolean;
}

export interface Measured extends Placed {
  entry: GridCell;
  /** It fails the run. */
  fails: boolean;
  /** The path of the case's YAML. */
  file?: string;
  rerun: Required<Links>["rerun"];
  commands?: Commands;
}

export interface Derived extends Placed {
  expected: ExpectedCell;
}

/** A cell of the page: one that was run, or one that the rules give. */
export type Shown = Measured | Derived;

export const isMeasured = (shown: Shown): shown is Measured => "entry" in shown;

/** The name of a cell's variant in the page's address. */
export const variantKey = ({ variant, side }: Omit<Placed, "case">): string =>
  side ? `${side.toLowerCase()}:${variant.id}` : variant.id;

export function bugOf(shown: Shown): KnownBug | undefined {
  if (isMeasured(shown)) return knownBugOf(shown.case, shown.entry.cell);
  const rule = shown.expected.state === "expected" ? shown.case.expect?.[shown.expected.rule ?? -1] : undefined;
  return rule && knownBugOfRule(shown.case, rule);
}

export function measuredOf(results: Results, { rows, apart }: Grid, options: Links & Strictness): Measured[] {
  const failing = new Set(failures(results, options));
  const links = linksOf(results, options);
  const commands = new Map(results.commands?.map((one) => [one.id, one]));
  return [...rows, ...apart].flatMap((row) => {
    const file = links.casePath(row.case);
    return [...row.entries.values()].map((entry) => {
      const { cell, variant } = entry;
      return {
        case: row.case,
        variant,
        entry,
        fails: failing.has(cell),
        file,
        rerun: links.rerun,
        commands: commands.get(cell.commands ?? ""),
      };
    });
  });
}

export function derivedOf(cases: readonly StoredCase[], cells: readonly ExpectedCell[]): Derived[] {
  const byId = new Map(cases.map((stored) => [stored.id, stored]));
  return cells
    .map((expected) => ({ case: byId.get(expected.case), variant: expected.variant, expected }))
    .filter((shown): shown is Derived => shown.case !== undefined);
}
