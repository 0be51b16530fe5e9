// A run as tables and lists, for any medium. Thirty variants do not fit a screen, and a column may not hide a
// difference. So cases share a table for as long as the columns that they need together fit.
import type { Variant } from "../../core/model/variant.js";
import { isExpected } from "../../core/results/expected.js";
import type { Results } from "../../core/results/format.js";
import { groupBy } from "../../core/util/collections.js";
import { type Grid, type Row, variantsOf } from "../grid.js";
import { NOT_APPLICABLE } from "../labels.js";
import { nameByCompiler } from "../variant-names.js";
import { type Answer, type AnsweredRow, answeredRows, answerKey, standingFor } from "./answers.js";
import { type Column, columnsOf } from "./columns.js";

export interface Table {
  columns: Column[];
  rows: { row: Row; cells: Answer[] }[];
}

/** A case that has flags of its own, or that needs more columns than there is room for. */
export interface List {
  row: Row;
  items: { answer: Answer; where: string }[];
}

export interface TableOptions {
  /** Show the rows that are the same everywhere too. */
  all?: boolean;
  /** Whether the medium has room for it. */
  fits: (table: Table) => boolean;
}

/** A run of no more cases than this is always shown whole. */
export const FEW_CASES = 25;

/** In a longer table, the headings and the legend would be out of sight. */
const MAX_ROWS = 25;
const OPEN_TABLES = 8;

export const isBrief = (grid: Grid, all = false): boolean => !all && grid.rows.length + grid.apart.length > FEW_CASES;

function isUniform({ answers }: AnsweredRow): boolean {
  const said = [...answers.values()].filter(({ status, label }) => label !== NOT_APPLICABLE && status !== "unknown");
  return (
    said.some(({ status }) => status === "pass") &&
    said.every(({ status, label }) => (status === "pass" || status === "expected") && label === said[0]?.label)
  );
}

/** Names some of the variants that answered a case. It names each compiler, since "all" could be read to include MSVC. */
export function nameAnswering(some: readonly Variant[], among: readonly Variant[], withFlags = false): string {
  const expected = some.some(isExpected);
  return nameByCompiler(
    some,
    among.filter((one) => isExpected(one) === expected),
    withFlags || expected,
  );
}

function listOf({ row, answers }: AnsweredRow): List {
  const among = variantsOf(answers.values());
  const alike = groupBy(answers.values(), (answer) => `${isExpected(answer.variant)} ${answerKey(answer)}`);
  const items = [...alike.values()].map((like) => {
    return { answer: standingFor(like), where: nameAnswering(variantsOf(like), among, row.case.ownVariants) };
  });
  return { row, items };
}

/** Cases that have the same variants. `groups` has a number for each variant, equal for those that agree in all. */
interface Draft {
  variants: string;
  groups: number[];
  cases: AnsweredRow[];
  table: Table;
}

function numbered(keys: readonly string[]): number[] {
  const numbers = new Map<string, number>();
  return keys.map((key) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1);
}

/** Gives the table of `draft` with one more case. It remembers columns, since the same ones come up again and again. */
function drafter() {
  const known = new Map<string, Column[]>();
  return (one: AnsweredRow, variants: string, draft?: Draft): Draft => {
    const answers = [...one.answers.values()];
    const groups = numbered(answers.map((answer, i) => `${draft?.groups[i]} ${answerKey(answer)}`));
    const [all, key] = [variantsOf(answers), `${groups} ${variants}`];
    const columns = known.get(key) ?? columnsOf(all, (variant) => groups[all.indexOf(variant)]);
    known.set(key, columns);
    const rowOf = ({ row, answers: byId }: AnsweredRow) => ({
      row,
      cells: columns.map((column) => standingFor(column.variants.flatMap(({ id }) => byId.get(id) ?? []))),
    });
    const before = draft?.table.columns === columns ? draft.table.rows : (draft?.cases.map(rowOf) ?? []);
    return {
      variants,
      groups,
      cases: [...(draft?.cases ?? []), one],
      table: { columns, rows: [...before, rowOf(one)] },
    };
  };
}

/** `folded` has the cases that are left out because they pass in the same way everywhere. */
export function tablesOf(results: Results, grid: Grid, { all, fits }: TableOptions) {
  const answered = answeredRows(results, grid);
  const folded = new Set(isBrief(grid, all) ? answered.filter(isUniform) : []);
  const withCase = drafter();
  const drafts: Draft[] = [];
  const listed = new Set<AnsweredRow>();

  for (const one of answered.filter((row) => !folded.has(row))) {
    const variants = [...one.answers.keys()].join();
    const alone = one.row.case.ownVariants ? undefined : withCase(one, variants);
    if (!alone || !fits(alone.table)) {
      listed.add(one);
      continue;
    }
    // A case joins one of the last few tables, and only the very last if that is of another folder.
    const open = drafts.slice(-OPEN_TABLES).filter((draft) => {
      const isNear = draft === drafts.at(-1) || draft.cases.at(-1)?.row.group === one.row.group;
      return isNear && draft.variants === variants && draft.cases.length < MAX_ROWS;
    });
    const host = open.find((draft) => fits(withCase(one, variants, draft).table));
    if (host) Object.assign(host, withCase(one, variants, host));
    else drafts.push(alone);
  }

  // Among other tables, one of a single row would take more lines than a list.
  const single = drafts.filter(({ cases }) => cases.length === 1 && drafts.length > 1);
  for (const one of single.flatMap(({ cases }) => cases)) listed.add(one);
  return {
    tables: drafts.filter(({ cases }) => !cases.some((one) => listed.has(one))).map(({ table }) => table),
    lists: answered.filter((one) => listed.has(one)).map(listOf),
    folded: [...folded].map(({ row }) => row),
  };
}
