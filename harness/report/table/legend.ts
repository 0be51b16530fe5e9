import type { KnownBug } from "../../core/model/known-bugs.js";
import { knownBugOf } from "../../core/results/known-bugs.js";
import { groupBy, unique } from "../../core/util/collections.js";
import { listWords, plural } from "../../core/util/text.js";
import type { Grid } from "../grid.js";
import { STATUSES, type Status, statusCounts } from "../status.js";
import type { Answer } from "./answers.js";
import type { Table, TableGroup } from "./table.js";

// The words around the table, which the terminal and Markdown share.

const EVIDENCE_MARKS: Record<string, string> = {
  documented: "D",
  standard: "S",
  reported: "R",
  derived: "I",
  observed: "O",
};
const EVIDENCE_WORDS: Record<string, string> = {
  documented: "documented",
  standard: "in the language standard",
  reported: "reported in public",
  derived: "derived indirectly",
  observed: "observed in another run",
};

/** Only what calls for a second look has a mark, so that a crash that was expected does not read as approved. */
const MARKED: readonly Status[] = ["known", "wine", "fixed", "new", "fail", "flaky", "error"];

export function markOfAnswer({ status, evidence = "" }: Answer): string {
  const marked = MARKED.find((one) => one === status);
  return marked
    ? STATUSES[marked].mark
    : Object.hasOwn(EVIDENCE_MARKS, evidence)
      ? (EVIDENCE_MARKS[evidence] ?? "")
      : "";
}

/** Explains the marks and words that the table uses. Each entry is a mark or a word, and its meaning. */
export function legendOf({ groups, notes, lists }: Table): {
  measured: [string, string][];
  expected: [string, string][];
} {
  const answers = [
    ...groups.flatMap(({ rows }) => rows.flatMap(({ cells }) => cells)),
    ...notes.flat(),
    ...lists.flatMap(({ items }) => items),
  ].map(({ answer }) => answer);
  const has = (status: Answer["status"]) => answers.some((answer) => answer.status === status);
  const ifUsed = (status: Answer["status"], key: string, meaning: string): [string, string][] =>
    has(status) ? [[key, meaning]] : [];
  const kinds = Object.keys(EVIDENCE_MARKS).filter((kind) => answers.some(({ evidence }) => evidence === kind));
  return {
    measured: [
      ...ifUsed("pass", "no mark", "what the case expects, which may be a crash"),
      ...MARKED.flatMap((status) => ifUsed(status, STATUSES[status].mark, STATUSES[status].meaning)),
      ...ifUsed("skipped", "skipped", STATUSES.skipped.meaning),
      ...ifUsed("untested", "untested", STATUSES.untested.meaning),
    ],
    expected: [
      ...kinds.map((kind): [string, string] => [EVIDENCE_MARKS[kind] ?? "", EVIDENCE_WORDS[kind] ?? kind]),
      ...(answers.some(({ evidence }) => evidence === "none")
        ? [["no letter", "no evidence is given"] as [string, string]]
        : []),
      ...ifUsed("unknown", "unknown", "no rule says"),
    ],
  };
}

export const EXPECTED_LEGEND = "MSVC was not run. Its answers come from the rules, and a letter gives their evidence";

export const NOTES_HEADING = "Where the variants of a column differ, the others give";

export function foldedLine({ rows, folded }: TableGroup): string {
  const count = rows.length > 0 ? `${folded.length} more` : plural(folded.length, "case");
  return `${count} ${folded.length === 1 ? "passes" : "pass"}, with the same result on every variant`;
}

const entriesOf = ({ rows, apart }: Grid) =>
  [...rows, ...apart].flatMap((row) => [...row.entries.values()].map((entry) => ({ ...entry, row })));

/** The known bugs that the run showed, each once. Those of compilers come first. */
export function bugsIn(grid: Grid): { status: Status; bug: KnownBug; cases: string }[] {
  const shown = entriesOf(grid).flatMap(({ row, cell, status }) => {
    const bug = cell.verdict === "known" ? knownBugOf(row.case, cell) : undefined;
    return bug ? { bug, status, id: row.case.id } : [];
  });
  return [...groupBy(shown, ({ bug }) => bug.id).values()]
    .map((like) => {
      const ids = unique(like.map(({ id }) => id));
      return { ...like[0], cases: ids.length <= 2 ? listWords(ids) : `${ids[0]} and ${ids.length - 1} more` };
    })
    .sort((a, b) => Number(a.status === "wine") - Number(b.status === "wine"));
}

/** "20 pass", "2 known". */
export function countsOf(grid: Grid): { status: Status; text: string }[] {
  return statusCounts(entriesOf(grid)).map(([status, count]) => ({
    status,
    text: `${count} ${status === "wine" ? "known in Wine" : status}`,
  }));
}
