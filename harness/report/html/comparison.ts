// The page of a comparison. It opens with a summary, which between two configurations is the migration report.
import type { Change, ChangeSide, Diff, ReleaseChange } from "../../core/results/diff.js";
import type { Results } from "../../core/results/format.js";
import { groupBy, lastOfEach, unique } from "../../core/util/collections.js";
import { compareText, plural } from "../../core/util/text.js";
import { adviceParts } from "../advice.js";
import type { ChangeWord } from "../diff/change-words.js";
import { sideNames } from "../diff/configurations.js";
import { describer, latest } from "../diff/groups.js";
import { SIZE_SECTION, sizeRows } from "../diff/sections.js";
import { type CellGroup, type DiffSummary, summariseDiff } from "../diff/summary.js";
import { describeReleases, RELEASES_HEADING } from "../releases.js";
import { runtimeNote } from "../runtime.js";
import { STATUSES } from "../status.js";
import { answerOf, eventsOf } from "./answers.js";
import { renderPage } from "./document.js";
import { detailList, each, node, type PageNode, pageLink, separated, table, withCode } from "./nodes.js";
import { partsOfComparison } from "./order.js";
import { badge, bugLines, bugsSection, cellLink } from "./sections.js";
import { bugOf, isMeasured, type Shown, variantKey } from "./shown.js";
import { shownSides } from "./sides.js";

const HEADINGS: Record<ChangeWord, string> = {
  regression: "Regressions",
  changed: "Changes",
  differs: "What behaves differently",
  fix: "Fixes",
  "crash gone": "Crashes that have gone",
  wine: "Where Wine differs from Windows",
};

type ShownAt = (change: Pick<Change, "before" | "after">) => [before?: Shown, after?: Shown];

function answerCell(shown: Shown | undefined, other: Shown | undefined): PageNode {
  if (!shown) return node("span.quiet", "no cell");
  const { look, mark, label, text, evidence, status, suspects = [] } = answerOf(shown, eventsOf(other));
  const bug = bugOf(shown);
  return node(
    "div",
    cellLink(shown, badge(look, mark, label)),
    node("small", text),
    evidence && node("small", `Not measured. Evidence: ${evidence}`),
    bug && node("small", `${status === "fixed" ? "Gone" : "Known"}: ${bug.title}`),
    each(suspects.map(({ lead, title }) => node("small.suspect", `${lead}: ${title}`))),
  );
}

/** What sets the sides apart, such as "/EHsc" and "/EHa", if that is the same in every pair of columns. */
function sideHeadings({ pairs }: Diff, { migration }: DiffSummary): string[] {
  const names = pairs.flatMap(({ from, to }) => (from && to ? [sideNames(from, to)] : []));
  const [only, another] = lastOfEach(names, (pair) => pair.join("\n"));
  return migration && only && !another ? only : ["Before", "After"];
}

function changeTables(diff: Diff, summary: DiffSummary, shownAt: ShownAt): PageNode[] {
  const where = describer(diff);
  const head = ["Case", ...sideHeadings(diff, summary), "On"];
  return [...groupBy(summary.folds, ({ word }) => word)].flatMap(([word, folds]) => {
    const changes = folds.flatMap((fold) => fold.changes).sort((a, b) => compareText(a.case, b.case));
    const alike = groupBy(changes, (change) =>
      JSON.stringify([change.case, shownAt(change).map((shown) => shown && [answerOf(shown), eventsOf(shown)])]),
    );
    const rows = [...alike.values()].map((like) => {
      const [first] = like;
      const [before, after] = shownAt(first);
      const name = node("div", pageLink({ case: first.case }, latest(first)?.case.title), node("small", first.case));
      return [name, answerCell(before, after), answerCell(after, before), where(like)];
    });
    const cases = unique(changes.map((change) => change.case)).length;
    return [node("h2", HEADINGS[word], node("small", ` ${plural(cases, "case")}`)), table(head, rows, "changes")];
  });
}

/** The key to the marks of these cells, since the summary may be read alone. */
function marksIn(cells: readonly (Shown | undefined)[]): PageNode {
  const answers = cells.flatMap((shown) =>
    shown && isMeasured(shown) ? { ...answerOf(shown), status: shown.entry.status } : [],
  );
  const keys = lastOfEach(answers, ({ mark }) => mark).map(({ look, mark, status }) =>
    node("span", badge(look, mark, ""), ` ${STATUSES[status].meaning}`),
  );
  return node("p.key", each(keys));
}

function caseList(ids: readonly string[]): PageNode {
  const links = ids.map((id) => pageLink({ case: id }, id));
  return node("p.cases", separated(links, " "));
}

const groupLines = (groups: readonly CellGroup[]) =>
  each(
    groups.flatMap(({ cases, where, cells }) => [
      node("p.quiet", `On ${where} (${plural(cells, "cell")}).`),
      caseList(cases),
    ]),
  );

function releaseCards({ releases }: DiffSummary, shownAt: ShownAt): PageNode[] {
  // A release on the way from one side to the other has no cells in the page.
  const linkTo = ({ case: id, cells: [first] }: ReleaseChange) => {
    const [, after] = shownAt(first);
    return after ? cellLink(after, id) : pageLink({ case: id }, id);
  };
  const cards = describeReleases(releases).map(({ text, places, behaviours }) =>
    node(
      "article.card",
      node("h3", text),
      each(places.map(({ on, changes }) => node("p.cases", `On ${on}: `, separated(changes.map(linkTo), " ")))),
      detailList(behaviours),
    ),
  );
  return cards.length > 0 ? [node("h2", RELEASES_HEADING), ...cards] : [];
}

function newBugCards({ migration, newBugs }: DiffSummary): PageNode[] {
  const cards = newBugs.map(({ bug, groups }) =>
    node("article.card.known", node("h3", bug.title), bugLines(bug), groupLines(groups)),
  );
  if (!migration) return [];
  const none = node("p", "The rules record none for the cells that were compared.");
  return [node("h2", "Known bugs that the new side brings"), ...(cards.length > 0 ? cards : [none])];
}

function sizeTable(summary: DiffSummary): PageNode[] {
  if (!summary.migration) return [];
  const rows = sizeRows(summary).map(([where, cells]) => [where, ...cells]);
  const figures = [
    table(["On", ...SIZE_SECTION.columns], rows, "figures"),
    node("p.quiet", withCode(SIZE_SECTION.caveat)),
  ];
  const none = node("p", "No probe has a measured size on both sides.");
  return [node("h2", SIZE_SECTION.heading), ...(rows.length > 0 ? figures : [none])];
}

function notComparedCards({ notCompared }: DiffSummary): PageNode[] {
  const cards = notCompared.map(({ reason, cells, groups }) =>
    node(
      "article.card",
      node("p", withCode(reason)),
      groups.length > 0 ? groupLines(groups) : node("p.quiet", `(${plural(cells, "cell")})`),
    ),
  );
  return cards.length > 0 ? [node("h2", "Not compared"), ...cards] : [];
}

function sameList({ sameCases }: DiffSummary): PageNode[] {
  const heading = node(
    "h2",
    "The same wherever they were compared",
    node("small", ` ${plural(sameCases.length, "case")}`),
  );
  return sameCases.length > 0 ? [heading, caseList(sameCases)] : [];
}

export interface DiffPageOptions {
  advice?: string;
  /** The results of each side, which hold the commands. */
  older: Results;
  newer: Results;
}

export function renderDiffHtml(diff: Diff, title: string, { advice, older, newer }: DiffPageOptions): string {
  const summary = summariseDiff(diff);
  const cells = shownSides(diff, older, newer);
  const keyOf = (side: string | undefined, { case: { id }, variant }: Pick<ChangeSide, "case" | "variant">) =>
    `${id}\n${variantKey({ side, variant })}`;
  const byKey = new Map(cells.map((shown) => [keyOf(shown.side, shown), shown]));
  const shownAt: ShownAt = ({ before, after }) => [
    before && byKey.get(keyOf(diff.stepwise ? undefined : "Before", before)),
    after && byKey.get(keyOf(diff.stepwise ? undefined : "After", after)),
  ];
  const changes = summary.migration ? summary.folds.flatMap((fold) => fold.changes) : diff.changes;
  const changed = changes.flatMap((change) => shownAt(change).slice(diff.stepwise ? 1 : 0));
  for (const shown of changed) if (shown) shown.changed = true;
  const [headline, counts] = summary.headline.split(/ \(cells: (.*)\)$/);
  const content = node(
    "div",
    node("h2.headline", headline),
    counts && node("p.quiet", `In cells: ${counts}.`),
    detailList(summary.sides),
    each(releaseCards(summary, shownAt)),
    marksIn(summary.folds.flatMap(({ changes }) => changes.flatMap(shownAt))),
    each(changeTables(diff, summary, shownAt)),
    each(newBugCards(summary)),
    each(sizeTable(summary)),
    each(notComparedCards(summary)),
    each(sameList(summary)),
    each(adviceParts(advice).map(({ text, isCommand }) => node(isCommand ? "pre.command.whole" : "p", text))),
  );
  const cases = lastOfEach(
    cells.map((shown) => shown.case),
    ({ id }) => id,
  ).sort((a, b) => compareText(a.id, b.id));
  return renderPage(
    { title: summary.migration ? "Migration report" : "Comparison", subtitle: title, caveats: summary.caveats },
    {
      cases,
      cells,
      sections: [{ id: "summary", name: "Summary", content }, ...bugsSection(cells)],
      home: "summary",
      isComparison: true,
      parts: partsOfComparison(
        cases.map(({ id }) => id),
        cells,
      ),
      notes: runtimeNote([...diff.columns.before, ...diff.columns.after]),
    },
  );
}
