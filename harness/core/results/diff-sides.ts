import { InputError } from "../host/errors.js";
import { familiesOfBareVersion, formatSelector, matches, type Selector } from "../model/selector.js";
import type { Variant } from "../model/variant.js";
import { groupBy, unique } from "../util/collections.js";
import { listWords } from "../util/text.js";
import { asExpected, type ExpectedCell, expectedCell, expectedOf } from "./expected.js";
import type { Cell, Results, StoredCase } from "./format.js";
import type { SpellOption } from "./pair.js";

/** One side of a change. */
export interface ChangeSide {
  case: StoredCase;
  variant: Variant;
  cell: Cell;
  /** Set where nothing ran, and the rules speak for this side. `cell` then has no observation. */
  expected?: ExpectedCell;
  /** The measured variant that lacks this cell, where the rules speak in its place. */
  inPlaceOf?: Variant;
}

/** The cells that one side of a comparison selects. */
export interface Side {
  cases: Map<string, StoredCase>;
  /** Its variants, but for those that only a case lists. */
  main: Variant[];
  /** Columns are paired whole, so that a missing cell is never made up for by another version's. */
  columnsOf(id: string): Variant[];
  at(id: string, variant: Variant | undefined): ChangeSide | undefined;
}

export function select(variants: readonly Variant[], spell: SpellOption, option: string, selector: Selector = {}) {
  const families = familiesOfBareVersion(selector, variants);
  if (families.length > 1) {
    const problem = `${spell(option)} ${formatSelector(selector)} matches ${listWords(families)}, whose versions are unrelated`;
    throw new InputError({ problem, fix: `Add the compiler, as in ${spell("only")} compiler=${families[0]}.` });
  }
  return variants.filter((variant) => matches(selector, variant));
}

export function selectsNothing(asked: string, variants: readonly Variant[], hint = ""): InputError {
  const held = unique(variants.map(({ compiler, version }) => `${compiler} ${version}`));
  return new InputError({ problem: `${asked} selects no variant`, fix: `That side has ${listWords(held)}.${hint}` });
}

function sideOf(stored: readonly StoredCase[], main: Variant[], rowOf: (stored: StoredCase) => ChangeSide[]): Side {
  const cases = new Map(stored.map((one) => [one.id, one]));
  const rows = new Map(stored.map((one) => [one.id, rowOf(one)]));
  return {
    cases,
    main,
    columnsOf: (id) => (cases.get(id)?.ownVariants ? (rows.get(id) ?? []).map(({ variant }) => variant) : main),
    at: (id, variant) => rows.get(id)?.find((side) => side.variant.id === variant?.id),
  };
}

/** The variants of a run, but for those that only a case lists. */
export function mainVariants({ cases, variants, cells }: Results): Variant[] {
  const apart = new Set(cases.filter(({ ownVariants }) => ownVariants).map(({ id }) => id));
  const isInMain = new Map<string, boolean>();
  for (const cell of cells) if (!isInMain.get(cell.variant)) isInMain.set(cell.variant, !apart.has(cell.case));
  return variants.filter(({ id }) => isInMain.get(id) ?? true);
}

export function measuredSide(results: Results, selected: readonly Variant[]): Side {
  const byId = new Map(selected.map((variant) => [variant.id, variant]));
  const main = mainVariants(results).filter(({ id }) => byId.has(id));
  const rows = groupBy(results.cells, (cell) => cell.case);
  return sideOf(results.cases, main, (stored) =>
    (rows.get(stored.id) ?? [])
      .map((cell) => ({ case: stored, variant: byId.get(cell.variant), cell }))
      .filter((side): side is ChangeSide => side.variant !== undefined),
  );
}

function asCell({ case: id, variant, state, known, rule, reason }: ExpectedCell): Cell {
  const verdict = state === "expected" ? (known ? "known" : "pass") : state === "skipped" ? "skipped" : "new";
  return { case: id, variant: variant.id, verdict, rule, reason, untested: false };
}

/** `wanted` says whom the rules are asked about. The levels and architectures that it leaves open are those of `beside`. */
export function expectedSide(results: Results, wanted: Selector, beside: readonly Variant[]): Side {
  const open = (key: "arch" | "opt") => (beside.length > 0 ? unique(beside.map((variant) => variant[key])) : undefined);
  const selector = { ...wanted, arch: wanted.arch ?? open("arch"), opt: wanted.opt ?? open("opt") };
  const { variants, cells } = expectedOf(results, selector);
  const rows = groupBy(cells, (cell) => cell.case);
  return sideOf(results.cases, variants, (stored) =>
    (rows.get(stored.id) ?? []).map((expected) => ({
      case: stored,
      variant: expected.variant,
      cell: asCell(expected),
      expected,
    })),
  );
}

/** A measured side, on which the rules speak for each cell that it lacks. */
export function withRulesInGaps(side: Side): Side {
  return {
    ...side,
    at(id, variant) {
      const [found, stored] = [side.at(id, variant), side.cases.get(id)];
      if (found || !stored || !variant) return found;
      const expected = expectedCell(stored, asExpected(variant));
      return { case: stored, variant: expected.variant, cell: asCell(expected), expected, inPlaceOf: variant };
    },
  };
}
