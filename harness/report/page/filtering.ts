import { type Match, searchAmong } from "../../core/results/search.js";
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

function matchesOf(question: string) {
  search ??= searchAmong(data.cases);
  return search(question);
}

export interface Selection {
  variants: PageVariant[];
  cases: PageCase[];
  /** What the search found, before the other filters. */
  matches: Match<PageCase>[] | undefined;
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
  const question = state.get("q")?.trim();
  const matches = question ? matchesOf(question) : undefined;
  const wanted = ({ status, bug }: PageAnswer) => hasVerdict(status) && hasBug(bug);

  const counts = new Map<string, number>();
  const cases = (matches?.map(({ found }) => found) ?? data.cases).filter((one) => {
    if (!inGroup(one.group)) return false;
    if (state.has("only", "changed") && !one.changed) return false;
    const answers = one.cells.filter((cell) => shown.has(variantOf(cell))).map(answerOf);
    const behaviours = new Set(answers.flatMap(({ behaviour }) => behaviour ?? []));
    if (state.has("only", "disagree") && behaviours.size < 2) return false;
    for (const { status, bug } of answers) if (hasBug(bug)) counts.set(status, (counts.get(status) ?? 0) + 1);
    return answers.some(wanted);
  });
  return { variants, cases, matches, wanted: state.has("verdict") || state.has("bug") ? wanted : undefined, counts };
}
