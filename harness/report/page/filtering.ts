import { searchAmong } from "../../core/results/search.js";
import { groupBy } from "../../core/util/collections.js";
import type { PageAnswer, PageCase, PageVariant } from "../html/page-data.js";
import { answerOf, variantOf } from "./answers.js";
import { data } from "./dom.js";

// Which cases and variants the state selects.

/** For each key of the state that filters variants, a variant's value. */
export const AXIS_VALUES: Record<string, (one: PageVariant) => string> = {
  compiler: ({ compiler }) => compiler,
  version: ({ compiler, version }) => version && `${compiler} ${version}`,
  flags: ({ flags }) => flags,
  opt: ({ opt }) => opt,
  arch: ({ arch }) => arch,
  runtime: ({ runtime }) => runtime,
};

export const FILTER_KEYS = [...Object.keys(AXIS_VALUES), "q", "group", "verdict", "bug", "only"];

export const bugTitles = new Map(data.bugs);

/** The index is made at the first search, so that the page opens at once. */
let search: ReturnType<typeof searchAmong<PageCase>> | undefined;

type Part = [heading: string, cases: PageCase[]];

/** The cases before they are filtered. */
function partsOf(state: URLSearchParams): Part[] {
  const question = state.get("q")?.trim();
  if (question) {
    search ??= searchAmong(data.cases);
    const matches = search(question);
    const heading = matches.some(({ whole }) => whole)
      ? "The best match first"
      : "No case has all of these words. The closest come first";
    return [[heading, matches.map(({ found }) => found)]];
  }
  if (state.has("sort", "group")) return [...groupBy(data.cases, ({ group }) => group)];
  return data.parts.map(({ heading, cases }) => [heading, cases.flatMap((place) => data.cases[place] ?? [])]);
}

/** An expectation agrees with whatever matches one of its outcomes. */
function disagree(answers: readonly PageAnswer[]) {
  if (new Set(answers.flatMap(({ behaviour }) => behaviour ?? [])).size > 1) return true;
  const expectation = answers.find(({ status, outcomes }) => status === "expected" && outcomes);
  const suitsAll = (name: string) => answers.every(({ outcomes }) => outcomes?.includes(name) ?? true);
  return expectation?.outcomes?.some(suitsAll) === false;
}

export interface Selection {
  variants: PageVariant[];
  /** The cases in the order of the table, under its headings. */
  parts: Part[];
  cases: PageCase[];
  /** Set where the filters pick some of a row's cells. */
  wanted: ((answer: PageAnswer) => boolean) | undefined;
  /** The cells of each status that the other filters leave. */
  counts: Map<string, number>;
}

export function select(state: URLSearchParams): Selection {
  const allows = (key: string) => {
    const values = state.getAll(key);
    return (value: string | undefined) => values.length === 0 || values.includes(value ?? "");
  };
  const variants = data.variants.filter((variant) =>
    Object.entries(AXIS_VALUES).every(([key, of]) => !of(variant) || allows(key)(of(variant))),
  );
  const shown = new Set(variants);
  const [inGroup, hasVerdict, hasBug] = [allows("group"), allows("verdict"), allows("bug")];
  const onlyChanged = state.has("only", "changed");
  const counted = ({ bug, changed }: PageAnswer) => hasBug(bug) && (!onlyChanged || changed === true);
  const wanted = (answer: PageAnswer) => hasVerdict(answer.status) && counted(answer);

  const counts = new Map<string, number>();
  const isKept = (one: PageCase) => {
    if (!inGroup(one.group)) return false;
    const answers = one.cells.filter((cell) => shown.has(variantOf(cell))).map(answerOf);
    if (state.has("only", "disagree") && !disagree(answers)) return false;
    for (const { status } of answers.filter(counted)) counts.set(status, (counts.get(status) ?? 0) + 1);
    return answers.some(wanted);
  };
  const parts = partsOf(state)
    .map(([heading, cases]): Part => [heading, cases.filter(isKept)])
    .filter(([, cases]) => cases.length > 0);
  return {
    variants,
    parts,
    cases: parts.flatMap(([, cases]) => cases),
    wanted: state.has("verdict") || state.has("bug") ? wanted : undefined,
    counts,
  };
}
