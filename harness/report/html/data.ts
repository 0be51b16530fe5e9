import { seenKey } from "../../core/results/diff.js";
import type { Commands, StoredCase } from "../../core/results/format.js";
import { keywordsOf } from "../../core/results/keywords.js";
import { groupBy, lastOfEach, remembering, unique } from "../../core/util/collections.js";
import { visible } from "../../core/util/text.js";
import { inertJson } from "../json.js";
import { quoteArgument } from "../links.js";
import { describeSelector } from "../rule-words.js";
import { STATUSES, statusCounts } from "../status.js";
import { describeOutcome } from "../words.js";
import { answerOf, closestEvents, detailsOfShown } from "./answers.js";
import { addressable, visibleLines } from "./nodes.js";
import type { Part } from "./order.js";
import type {
  PageAnswer,
  PageCase,
  PageCell,
  PageData,
  PageDetails,
  PageRule,
  PageSection,
  PageStatus,
} from "./page-data.js";
import { withProbes } from "./probes.js";
import { pageRuleOf } from "./rules.js";
import { aboutSection, keyOf } from "./sections.js";
import { bugOf, isMeasured, type Measured, type Shown, variantKey } from "./shown.js";
import { compareColumns, pageVariantsOf } from "./variants.js";

export interface PageContent {
  cases: readonly StoredCase[];
  /** In a comparison, the old side's come first. */
  cells: readonly Shown[];
  parts: readonly Part[];
  sections: PageSection[];
  home?: string;
  /** More about how the results were measured. */
  notes?: readonly string[];
  isComparison?: boolean;
}

/** A list that holds each distinct item once. `make` is called only for a new key. */
function pool<T>() {
  const items: T[] = [];
  const places = new Map<string, number>();
  const add = (key: string, make: () => T): number => {
    const known = places.get(key);
    if (known !== undefined) return known;
    places.set(key, items.length);
    return items.push(make()) - 1;
  };
  return { items, add };
}

function statusesOf(cells: readonly Measured[]): PageStatus[] {
  const failing = new Set(cells.filter(({ fails }) => fails).map(({ entry }) => entry.status));
  return statusCounts(cells.map(({ entry }) => entry)).map(([name]) => {
    const fails = failing.has(name);
    return { name, look: fails ? `${name} fails` : name, ...STATUSES[name], fails };
  });
}

/** Cells of one case that agree in this are worded alike, so each kind is worded once. */
function likeness(shown: Shown): string {
  if (!isMeasured(shown)) return `${shown.side} ${shown.changed} ${shown.expected.state} ${shown.expected.rule}`;
  const { cell } = shown.entry;
  const said = JSON.stringify({
    ...cell,
    case: undefined,
    variant: undefined,
    commands: undefined,
    metrics: undefined,
  });
  const { compiler, platform, crt, toolset } = shown.variant;
  return `${shown.side} ${shown.changed} ${shown.entry.status} ${compiler} ${platform} ${crt} ${toolset} ${said}`;
}

function visibleAnswer({ label, text, evidence, bug, ...rest }: PageAnswer): PageAnswer {
  return {
    ...rest,
    label: visible(label),
    text: visible(text),
    evidence: evidence && visible(evidence),
    bug: bug && visible(bug),
  };
}

const argumentText = (text: string) => (/^[^\s"']+$/.test(text) ? text : quoteArgument(text, false));

/** The `PageData` as JSON. */
export function pageJsonOf(content: PageContent): string {
  const { cases, cells, parts, sections, home = "cases", notes = [], isComparison = false } = content;
  const sides = unique(cells.map(({ side }) => side));
  const columns = lastOfEach(cells, variantKey).sort(
    (a, b) => sides.indexOf(a.side) - sides.indexOf(b.side) || compareColumns(a.variant, b.variant),
  );
  const columnOf = new Map(columns.map((shown, index) => [variantKey(shown), index]));
  const [answers, details, texts] = [pool<PageAnswer>(), pool<PageDetails>(), pool<string>()];
  const [behaviours, reruns, commands] = [pool<null>(), pool<string[]>(), pool<PageData["commands"][number]>()];

  const rules = pool<PageRule>();
  // Most cases draw on the same few selectors.
  const wordsOfSelector = remembering((json: string) => describeSelector(JSON.parse(json)));
  const selectorWords = (selector = {}) => wordsOfSelector(JSON.stringify(selector));
  const bugTitles = new Map<string, string>();

  const textPlace = (text: string | undefined) => (text ? texts.add(text, () => visible(text)) : -1);
  const commandsPlace = ({ id, env, steps }: Commands) =>
    commands.add(id, () => ({
      env: textPlace(
        Object.entries(env)
          .map(([name, value]) => `${name}=${argumentText(value)}`)
          .join(" "),
      ),
      steps: steps.map((argv) => textPlace(argv.map(argumentText).join(" "))),
    }));

  const answerAndDetailsOf = (
    shown: Shown,
    stored: StoredCase,
    kinds: readonly Shown[],
  ): [answer: number, details: number] => {
    const cell = isMeasured(shown) ? shown.entry.cell : undefined;
    const answer = answerOf(shown, closestEvents(shown, kinds));
    answer.behaviour = cell?.observed && behaviours.add(seenKey(cell), () => null);
    const bug = bugOf(shown);
    if (bug && !bugTitles.has(bug.id)) bugTitles.set(bug.id, bug.title);
    const lines = detailsOfShown(shown);
    // The old side of a comparison may have been judged by other rules than those that the page shows.
    const rule = shown.case === stored ? (isMeasured(shown) ? shown.entry.cell : shown.expected).rule : undefined;
    return [
      answers.add(JSON.stringify(answer), () => visibleAnswer(answer)),
      details.add(JSON.stringify([rule, lines]), () => ({ rule, list: lines })),
    ];
  };

  const cellOf = (shown: Shown, answer: number, said: number): PageCell => {
    const column = columnOf.get(variantKey(shown)) ?? -1;
    if (!isMeasured(shown)) return [column, answer, said];
    const { cell } = shown.entry;
    const rerun = shown.rerun(cell)?.split(shown.variant.id);
    return [
      column,
      answer,
      said,
      shown.commands ? commandsPlace(shown.commands) : -1,
      rerun ? reruns.add(rerun.join("\0"), () => rerun.map(visible)) : -1,
      cell.metrics && [cell.metrics.code, cell.metrics.eh, cell.metrics.data],
    ];
  };

  const cellsOf = (stored: StoredCase, alike: readonly [Shown, ...Shown[]][]): PageCell[] => {
    const kinds = alike.map(([first]) => first);
    const made: PageCell[] = [];
    for (const like of alike) {
      const [answer, said] = answerAndDetailsOf(like[0], stored, kinds);
      for (const shown of like) made.push(cellOf(shown, answer, said));
    }
    return made;
  };

  const rows = groupBy(cells, (shown) => shown.case.id);
  const probes = withProbes(cases, unique(cells.map((shown) => shown.case)));
  const caseOf = (stored: StoredCase, place: number): PageCase => {
    const { id, title, description = "", sources = [], ownVariants = false } = probes[place] ?? stored;
    const row = rows.get(id) ?? [];
    const alike = [...groupBy(row, likeness).values()];
    const seen = alike.map(([shown]) => (isMeasured(shown) ? shown.entry.cell.observed : undefined));
    return {
      id: addressable(id),
      group: visible(id.slice(0, Math.max(id.lastIndexOf("/"), 0))),
      title: visible(title),
      description: visibleLines(description),
      own: ownVariants,
      sources: sources.map(({ path, text }) => ({ path: visible(path), text: visibleLines(text) })),
      keywords: keywordsOf(
        stored,
        seen.filter((observed) => observed !== undefined),
      ),
      only: stored.only && selectorWords(stored.only),
      rules: (stored.expect ?? []).map((rule, index) => {
        const worded = pageRuleOf(stored, rule, index, selectorWords);
        return rules.add(JSON.stringify(worded), () => worded);
      }),
      outcomes: Object.entries(stored.outcomes ?? {}).map(([name, one]) => [
        name,
        textPlace(`${one.label ? `${one.label}: ` : ""}${describeOutcome(one)}`),
      ]),
      cells: cellsOf(stored, alike).sort((a, b) => a[0] - b[0]),
    };
  };

  const variants = pageVariantsOf(columns);
  // Each case becomes text at once, so that a large report is never in memory as objects and as text.
  const pageCases = cases.map((stored, place) => inertJson(caseOf(stored, place)));
  const places = new Map(cases.map(({ id }, place) => [id, place]));
  const rest: Omit<PageData, "cases"> = {
    home,
    isComparison,
    statuses: statusesOf(cells.filter(isMeasured)),
    key: keyOf(variants),
    variants,
    parts: parts.map(({ heading, ids }) => ({ heading, cases: ids.flatMap((id) => places.get(id) ?? []) })),
    sections: [...sections, aboutSection(variants, notes)],
    bugs: [...bugTitles].map(([id, title]) => [visible(id), visible(title)]),
    answers: answers.items,
    details: details.items,
    rules: rules.items,
    commands: commands.items,
    reruns: reruns.items,
    texts: texts.items,
  };
  return `{"cases":[${pageCases.join(",")}],${inertJson(rest).slice(1)}`;
}
