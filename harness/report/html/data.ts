import { seenKey } from "../../core/results/diff.js";
import type { Commands, StoredCase } from "../../core/results/format.js";
import { keywordsOf } from "../../core/results/keywords.js";
import { groupBy, lastOfEach, unique } from "../../core/util/collections.js";
import { visible } from "../../core/util/text.js";
import { quoteArgument } from "../links.js";
import { STATUSES, statusCounts } from "../status.js";
import { answerOf, closestEvents, describeCellSize, detailsOfShown } from "./answers.js";
import { addressable, detailList, visibleLines } from "./nodes.js";
import type { Part } from "./order.js";
import type { PageAnswer, PageCase, PageCell, PageData, PageDetails, PageSection, PageStatus } from "./page-data.js";
import { withProbes } from "./probes.js";
import { rulesOf } from "./rules.js";
import { aboutSection, bugsAmong, keyOf } from "./sections.js";
import { isMeasured, type Measured, type Shown, variantKey } from "./shown.js";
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
    const place = places.get(key) ?? items.push(make()) - 1;
    places.set(key, place);
    return place;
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
  if (!isMeasured(shown)) return JSON.stringify([shown.side, shown.changed, shown.expected.state, shown.expected.rule]);
  const { variant: _variant, commands: _commands, metrics: _metrics, ...cell } = shown.entry.cell;
  const { compiler, platform, crt, toolset } = shown.variant;
  return JSON.stringify([shown.side, shown.changed, shown.entry.status, cell, compiler, platform, crt, toolset]);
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

export function pageDataOf(content: PageContent): PageData {
  const { cases, cells, parts, sections, home = "cases", notes = [], isComparison = false } = content;
  const sides = unique(cells.map(({ side }) => side));
  const columns = lastOfEach(cells, variantKey).sort(
    (a, b) => sides.indexOf(a.side) - sides.indexOf(b.side) || compareColumns(a.variant, b.variant),
  );
  const columnOf = new Map(columns.map((shown, index) => [variantKey(shown), index]));
  const [answers, details, texts] = [pool<PageAnswer>(), pool<PageDetails>(), pool<string>()];
  const [behaviours, reruns, commands] = [pool<null>(), pool<string[]>(), pool<PageData["commands"][number]>()];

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

  const wordsOf = (shown: Shown, stored: StoredCase, kinds: readonly Shown[]): [answer: number, details: number] => {
    const cell = isMeasured(shown) ? shown.entry.cell : undefined;
    const answer = {
      ...answerOf(shown, closestEvents(shown, kinds)),
      behaviour: cell?.observed && behaviours.add(seenKey(cell), () => null),
    };
    const lines = detailsOfShown(shown);
    // The old side of a comparison may have been judged by other rules than those that the page shows.
    const rule = shown.case === stored ? (isMeasured(shown) ? shown.entry.cell : shown.expected).rule : undefined;
    return [
      answers.add(JSON.stringify(answer), () => visibleAnswer(answer)),
      details.add(JSON.stringify([rule, lines]), () => ({ rule, list: detailList(lines) })),
    ];
  };

  const cellsOf = (stored: StoredCase, row: readonly Shown[]): PageCell[] => {
    const alike = [...groupBy(row, likeness).values()];
    const kinds = alike.map(([first]) => first);
    return alike.flatMap((like) => {
      const words = wordsOf(like[0], stored, kinds);
      return like.map((shown): PageCell => {
        const measured = isMeasured(shown) ? shown : undefined;
        const rerun = measured?.rerun?.split(shown.variant.id);
        return [
          columnOf.get(variantKey(shown)) ?? -1,
          ...words,
          measured?.commands ? commandsPlace(measured.commands) : -1,
          rerun ? reruns.add(rerun.join("\0"), () => rerun.map(visible)) : -1,
          textPlace(measured && describeCellSize(measured.entry.cell)),
        ];
      });
    });
  };

  const rows = groupBy(cells, (shown) => shown.case.id);
  const probes = withProbes(cases, unique(cells.map((shown) => shown.case)));
  const caseOf = (stored: StoredCase, place: number): PageCase => {
    const { id, title, description = "", sources = [], ownVariants = false } = probes[place] ?? stored;
    const row = rows.get(id) ?? [];
    const seen = row.flatMap((shown) => (isMeasured(shown) && shown.entry.cell.observed) || []);
    return {
      id: addressable(id),
      group: visible(id.slice(0, Math.max(id.lastIndexOf("/"), 0))),
      title: visible(title),
      description: visibleLines(description),
      own: ownVariants,
      sources: sources.map(({ path, text }) => ({ path: visible(path), text: visibleLines(text) })),
      keywords: keywordsOf(stored, seen),
      ...rulesOf(stored),
      cells: cellsOf(stored, row).sort((a, b) => a[0] - b[0]),
    };
  };

  const variants = pageVariantsOf(columns);
  const pageCases = cases.map(caseOf);
  const places = new Map(cases.map(({ id }, place) => [id, place]));
  return {
    home,
    isComparison,
    statuses: statusesOf(cells.filter(isMeasured)),
    key: keyOf(variants),
    variants,
    cases: pageCases,
    parts: parts.map(({ heading, ids }) => ({ heading, cases: ids.flatMap((id) => places.get(id) ?? []) })),
    sections: [...sections, aboutSection(variants, notes)],
    bugs: bugsAmong(cells).map(({ bug }) => [visible(bug.id), visible(bug.title)]),
    answers: answers.items,
    details: details.items,
    commands: commands.items,
    reruns: reruns.items,
    texts: texts.items,
  };
}
