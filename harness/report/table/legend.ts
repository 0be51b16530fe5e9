import type { KnownBug } from "../../core/model/known-bugs.js";
import { isExpected } from "../../core/results/expected.js";
import { knownBugOf } from "../../core/results/known-bugs.js";
import { groupBy, unique } from "../../core/util/collections.js";
import { listWords, plural } from "../../core/util/text.js";
import type { Grid, Row } from "../grid.js";
import { NEEDS_WINDOWS } from "../labels.js";
import { STATUSES, type Status, statusCounts } from "../status.js";
import type { Answer } from "./answers.js";
import type { List } from "./table.js";

// The words around the table, which the terminal and Markdown share.

/** In brackets, since a bare letter would read as a word. */
const EVIDENCE = new Map([
  ["documented", { mark: "[D]", meaning: "documented" }],
  ["standard", { mark: "[S]", meaning: "in the language standard" }],
  ["reported", { mark: "[R]", meaning: "reported in public" }],
  ["derived", { mark: "[I]", meaning: "derived indirectly" }],
  ["observed", { mark: "[O]", meaning: "observed in another run" }],
  ["none", { mark: "[-]", meaning: "no evidence is given" }],
]);

/** Only what calls for a second look has a mark, so that a crash that was expected does not read as approved. */
const MARKED: readonly Status[] = ["known", "wine", "fixed", "new", "fail", "flaky", "error"];

function signOf({ status, evidence }: Answer): { mark: string; meaning: string } | undefined {
  const marked = MARKED.find((one) => one === status);
  return marked
    ? STATUSES[marked]
    : evidence === undefined
      ? undefined
      : (EVIDENCE.get(evidence) ?? EVIDENCE.get("none"));
}

export const markOfAnswer = (answer: Answer): string => signOf(answer)?.mark ?? "";

/** A list has room to say in words what a table says by a mark. */
export function placeOf({ answer, where }: List["items"][number]): string {
  const meaning = signOf(answer)?.meaning;
  if (isExpected(answer.variant)) return `${where} (${meaning ? `expected: ${meaning}` : "not run"})`;
  return meaning ? `${where} (${meaning})` : where;
}

/** Explains the marks and words among these answers, in a sentence for what was measured and one for what was not. */
export function legendOf(answers: readonly Answer[]): string[] {
  const has = (status: Answer["status"]) => answers.some((answer) => answer.status === status);
  const marks = new Set(answers.map(markOfAnswer));
  const used = (signs: Iterable<{ mark: string; meaning: string }>) =>
    [...signs].filter(({ mark }) => marks.has(mark)).map(({ mark, meaning }) => `${mark} ${meaning}`);
  const measured = [
    ...used(MARKED.map((status) => STATUSES[status])),
    ...(has("untested") ? [`untested: ${STATUSES.untested.meaning}`] : []),
    ...(has("pass") ? ["no mark: as the case expects, good or bad"] : []),
  ];
  const expected = [...used(EVIDENCE.values()), ...(has("unknown") ? ["unknown: no rule says"] : [])];
  return [
    ...(measured.length > 0 ? [`Legend: ${measured.join("; ")}.`] : []),
    ...(expected.length > 0 ? [`MSVC was not run. Its answers are expectations: ${expected.join("; ")}.`] : []),
  ];
}

export const foldedLine = (folded: readonly Row[]): string =>
  `Not shown: ${plural(folded.length, "case")} that ${folded.length === 1 ? "passes" : "pass"} with the same result on every variant.`;

const entriesOf = ({ rows, apart }: Pick<Grid, "rows" | "apart">) =>
  [...rows, ...apart].flatMap((row) => [...row.entries.values()].map((entry) => ({ ...entry, row })));

/** The known bugs that the run showed, each once. Those of compilers come first. */
export function bugsIn(grid: Pick<Grid, "rows" | "apart">): { status: Status; bug: KnownBug; cases: string }[] {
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

/** "20 pass", "2 known", "9 skipped". */
export function countsOf(grid: Grid): { status: Status; text: string }[] {
  const entries = entriesOf(grid);
  const waiting = entries.filter(({ label, status }) => status === "skipped" && label === NEEDS_WINDOWS).length;
  const words: Partial<Record<Status, string>> = {
    wine: "known in Wine",
    skipped: waiting > 0 ? `skipped (${waiting} for lack of Windows)` : "skipped",
  };
  return statusCounts(entries).map(([status, count]) => ({ status, text: `${count} ${words[status] ?? status}` }));
}
