import type { PageAnswer, PageCase, PageVariant } from "../html/page-data.js";
import { answerOf, variantOf } from "./answers.js";
import { grouped } from "./columns.js";
import { data, textOf } from "./dom.js";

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

const searchTexts: Map<PageCase, string> = new Map();

function searchText(one: PageCase) {
  const distinct = (field: 1 | 2) => [...new Set(one.cells.map((cell) => cell[field]))];
  const text =
    searchTexts.get(one) ??
    [
      ...[one.id, one.title, one.description, ...one.sources.map((source) => source.text)],
      ...[one.outcomes, ...one.rules].map(textOf),
      ...distinct(1).map((place) => `${data.answers[place]?.label} ${data.answers[place]?.text}`),
      ...distinct(2).map((place) => textOf(data.details[place]?.list ?? "")),
    ]
      .join("\n")
      .toLowerCase();
  searchTexts.set(one, text);
  return text;
}

export interface Selection {
  variants: PageVariant[];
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
  const words = (state.get("q") ?? "").toLowerCase().split(/\s+/).filter(Boolean);
  const wanted = ({ status, bug }: PageAnswer) => hasVerdict(status) && hasBug(bug);

  const counts = new Map();
  const cases = data.cases.filter((one) => {
    if (!inGroup(one.group) || !words.every((word) => searchText(one).includes(word))) return false;
    if (state.has("only", "changed") && !one.changed) return false;
    const answers = one.cells.filter((cell) => shown.has(variantOf(cell))).map(answerOf);
    const behaviours = new Set(answers.flatMap(({ behaviour }) => behaviour ?? []));
    if (state.has("only", "disagree") && behaviours.size < 2) return false;
    for (const { status, bug } of answers) if (hasBug(bug)) counts.set(status, (counts.get(status) ?? 0) + 1);
    return answers.some(wanted);
  });
  return {
    variants,
    cases: grouped(cases, ({ group }) => group).flat(),
    wanted: state.has("verdict") || state.has("bug") ? wanted : undefined,
    counts,
  };
}
