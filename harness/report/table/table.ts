import { EVIDENCE_KINDS } from "../../core/model/rule.js";
import type { Variant } from "../../core/model/variant.js";
import { type ExpectedCell, expectedMsvc, isExpected } from "../../core/results/expected.js";
import type { Results } from "../../core/results/format.js";
import { groupBy, unique } from "../../core/util/collections.js";
import { type Grid, namerAmong, type Row, variantsOf } from "../grid.js";
import { describeWithFlags } from "../variant-names.js";
import { type Answer, answerKey, answersOf, missingAnswer } from "./answers.js";
import { chooseColumns, headingOf, startingColumns } from "./columns.js";

/** An answer, and the variants that give it, in words. */
export interface Placed {
  answer: Answer;
  where: string;
}

export interface TableCell {
  /** What most variants of the column say, or the failure among them. */
  answer: Answer;
  /** The number of the note that says what the others say, from 1. */
  note?: number;
}

export interface TableGroup {
  name: string;
  rows: { row: Row; cells: TableCell[] }[];
  /** The cases that are left out because they pass in the same way everywhere. */
  folded: Row[];
}

/** A run as one table, for any medium. */
export interface Table {
  columns: { heading: string[]; expected: boolean; variants: Variant[] }[];
  groups: TableGroup[];
  notes: Placed[][];
  /** The cases that have no place in the columns, each as a list. */
  lists: { row: Row; items: Placed[] }[];
}

export interface TableOptions {
  /** Show the rows that are the same everywhere too. */
  all?: boolean;
  /** With room for fewer columns than compilers, every case becomes a list. */
  maxColumns: number;
}

/** A run of no more cases than this is always shown whole. */
const FEW_CASES = 25;

export const isBrief = (grid: Grid, all = false): boolean => !all && grid.rows.length + grid.apart.length > FEW_CASES;

/** MSVC's expectations on the models and levels that were run. None if the rules say nothing of MSVC at all. */
function msvcExpectations(results: Results, grid: Grid): { variants: Variant[]; cells: ExpectedCell[] } {
  const { variants, cells } = expectedMsvc(results);
  const narrowed = (["eh", "opt"] as const).reduce((left, key) => {
    const run = left.filter((one) => grid.variants.some((measured) => measured[key] === one[key]));
    return run.length > 0 ? run : left;
  }, variants);
  const dropped = new Set(variants.filter((one) => !narrowed.includes(one)));
  const kept = cells.filter(({ variant }) => !dropped.has(variant));
  return kept.some(({ state }) => state === "expected")
    ? { variants: narrowed, cells: kept }
    : { variants: [], cells: [] };
}

const NEEDS_ACTION: readonly Answer["status"][] = ["fail", "flaky", "error", "fixed"];
const SAYS_NOTHING: readonly Answer["status"][] = ["skipped", "untested", "missing", "unknown"];

/** Expectations that read the same count as the weakest of their evidence. */
function weakest(like: readonly [Answer, ...Answer[]]): Answer {
  const weakness = ({ evidence }: Answer) => [...EVIDENCE_KINDS, "none"].indexOf(evidence ?? "");
  return like.reduce((a, b) => (weakness(b) > weakness(a) ? b : a));
}

/** Each answer once. First is one that needs action, else a bug that the newest version has, else the most common. */
function distinct(answers: readonly Answer[]): { answer: Answer; variants: Variant[] }[] {
  const newest = new Map(answers.map(({ variant }) => [variant.compiler, variant.version]));
  const groups = [...groupBy(answers, answerKey).values()].map((like) => {
    const [{ status }] = like;
    const isCurrent = like.some(({ variant }) => newest.get(variant.compiler) === variant.version);
    const urgency = [...NEEDS_ACTION, ...(isCurrent ? ["known"] : [])].indexOf(status);
    const rank = urgency >= 0 ? urgency : NEEDS_ACTION.length + (SAYS_NOTHING.includes(status) ? 2 : 1);
    return { answer: weakest(like), variants: variantsOf(like), rank, isCurrent };
  });
  return groups.sort(
    (a, b) => a.rank - b.rank || b.variants.length - a.variants.length || Number(b.isCurrent) - Number(a.isCurrent),
  );
}

function isUniform(answers: readonly Answer[]): boolean {
  const said = answers.filter(({ status }) => status !== "skipped" && status !== "unknown");
  return (
    said.some(({ status }) => status === "pass") &&
    said.every(({ status, label }) => (status === "pass" || status === "expected") && label === said[0]?.label)
  );
}

/** A row as a list, with the expectations first. */
function listOf(answers: readonly Answer[], name: (some: Variant[], among: Variant[]) => string): Placed[] {
  return [true, false].flatMap((expected) => {
    const some = answers.filter(({ variant }) => isExpected(variant) === expected);
    return distinct(some).map(({ answer, variants }) => {
      const where = name(variants, variantsOf(some));
      return { answer, where: expected ? `${where.replace(/\bmsvc\b/g, "MSVC")} (expected)` : where };
    });
  });
}

/**
 * The variants that a row lacks. Merged runs may cover different cases, so in complete results a variant counts only
 * if its compiler has no cell at all with those flags.
 */
function missingIn({ entries }: Row, variants: readonly Variant[], complete: boolean): Variant[] {
  const build = ({ compiler, flags }: Variant) => JSON.stringify([compiler, flags]);
  const ran = new Set(complete ? variantsOf(entries.values()).map(build) : []);
  return variants.filter((variant) => !entries.has(variant.id) && !ran.has(build(variant)));
}

export function tableOf(results: Results, grid: Grid, { all, maxColumns }: TableOptions): Table {
  const expected = msvcExpectations(results, grid);
  const expectedIn = groupBy(expected.cells, (cell) => cell.case);
  const variants = grid.variants.length > 0 ? [...expected.variants, ...grid.variants] : [];
  const answered = [...(variants.length > 0 ? grid.rows : []), ...grid.apart].map((row) => {
    const answers = answersOf(row, expectedIn.get(row.case.id) ?? []);
    for (const one of row.case.ownVariants ? [] : missingIn(row, grid.variants, results.complete)) {
      answers.set(one.id, missingAnswer(one));
    }
    return { row, answers, folded: isBrief(grid, all) && isUniform([...answers.values()]) };
  });
  const main = answered.filter(({ row }) => !row.case.ownVariants);
  const keys = main.map(({ answers }) => new Map([...answers].map(([id, answer]) => [id, answerKey(answer)])));
  const fits = startingColumns(variants).length <= maxColumns;
  const columns = (fits ? chooseColumns(variants, keys, maxColumns) : []).map((some) => ({
    heading: headingOf(some, variants),
    expected: some.some(isExpected),
    variants: some,
    name: namerAmong(some),
  }));

  const notes = new Map<string, { number: number; items: Placed[] }>();
  const cellOf = (answers: ReadonlyMap<string, Answer>, column: (typeof columns)[number]): TableCell[] => {
    const [shown, ...others] = distinct(column.variants.flatMap(({ id }) => answers.get(id) ?? []));
    if (!shown) return column.variants.slice(0, 1).map((variant) => ({ answer: missingAnswer(variant) }));
    if (others.length === 0) return [{ answer: shown.answer }];
    const ran = column.variants.filter(({ id }) => answers.has(id));
    const name = ran.length === column.variants.length ? column.name : namerAmong(ran);
    const items = others.map(({ answer, variants: some }) => ({
      answer,
      where: name(some)
        .replace(/\bmsvc\b/g, "MSVC")
        .replaceAll("; ", ", and on "),
    }));
    const key = JSON.stringify(items.map(({ answer, where }) => [answer.status, answer.evidence, answer.label, where]));
    const note = notes.get(key) ?? { number: notes.size + 1, items };
    notes.set(key, note);
    return [{ answer: shown.answer, note: note.number }];
  };

  const isListed = ({ row, folded }: (typeof answered)[number]) => !folded && (row.case.ownVariants || !fits);
  const inOrder = new Map(results.cases.map(({ id }, index) => [id, index]));
  answered.sort((a, b) => (inOrder.get(a.row.case.id) ?? 0) - (inOrder.get(b.row.case.id) ?? 0));
  const groups = [
    ...groupBy(
      answered.filter((one) => !isListed(one)),
      ({ row }) => row.group,
    ),
  ].map(([name, some]) => ({
    name,
    rows: some
      .filter(({ folded }) => !folded)
      .map(({ row, answers }) => ({ row, cells: columns.flatMap((column) => cellOf(answers, column)) })),
    folded: some.filter(({ folded }) => folded).map(({ row }) => row),
  }));

  const [nameMeasured, nameExpected] = [namerAmong(grid.variants), namerAmong(expected.variants)];
  const nameMain = (some: Variant[], among: Variant[]) =>
    !some.some(isExpected) ? nameMeasured(some) : some.length === among.length ? "MSVC" : nameExpected(some);
  const nameOwn = (some: Variant[], among: Variant[]) => unique(describeWithFlags(some, among)).join("; ");
  const lists = answered.filter(isListed).map(({ row, answers }) => ({
    row,
    items: listOf([...answers.values()], row.case.ownVariants ? nameOwn : nameMain),
  }));
  return { columns, groups, notes: [...notes.values()].map(({ items }) => items), lists };
}
