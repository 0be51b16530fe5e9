// The views beside the table of cases.
import type { KnownBug } from "../../core/model/known-bugs.js";
import { groupBy, unique } from "../../core/util/collections.js";
import { listWords, plural } from "../../core/util/text.js";
import { describeSelector, EVIDENCE_MEANINGS, withFullStop } from "../rule-words.js";
import { STATUSES } from "../status.js";
import { answerOf } from "./answers.js";
import { each, linked, node, type PageNode, pageLink, separated, table, withCode } from "./nodes.js";
import type { PageSection, PageVariant } from "./page-data.js";
import { bugOf, isMeasured, type Measured, type Shown, variantKey } from "./shown.js";

export const cellLink = (shown: Shown, ...children: PageNode[]): PageNode =>
  pageLink({ case: shown.case.id, cell: variantKey(shown) }, ...children);

/** Each case once, as a link to the first of its cells. */
function caseLinks(cells: readonly Shown[]): PageNode {
  const firsts = [...groupBy(cells, (shown) => shown.case.id).values()].map(([first]) => first);
  const links = firsts.map((shown) => cellLink(shown, shown.case.id));
  return node("p.cases", separated(links, " "));
}

const countCases = (cells: readonly Shown[]) => plural(unique(cells.map((shown) => shown.case.id)).length, "case");

export const bugLines = ({ note, workaround, link, in: place }: KnownBug): PageNode =>
  node(
    "div",
    note && node("p", linked(withFullStop(note))),
    workaround && node("p", `Workaround: ${withFullStop(workaround)}`),
    link ? node("p", linked(link)) : place !== "wine" && node("p.quiet", "No bug report is on record for it."),
  );

function bugCard(bug: KnownBug, cells: readonly Shown[]): PageNode {
  const gone = cells.filter((shown) => isMeasured(shown) && shown.entry.cell.verdict === "fixed");
  const seen = cells.filter((shown) => isMeasured(shown) && shown.entry.cell.verdict === "known");
  const derived = cells.filter((shown) => !isMeasured(shown));
  const counts = [
    seen.length > 0 && `Seen in ${plural(seen.length, "cell")} of ${countCases(seen)}. `,
    derived.length > 0 && `Expected, but not measured, in ${countCases(derived)}. `,
    gone.length > 0 && `Gone from ${plural(gone.length, "cell")}. `,
  ].filter((count) => count !== false);
  return node(
    `article.card.${bug.in === "wine" ? "wine" : "known"}`,
    node("h3", bug.title),
    bug.when && node("p", `Recorded for ${describeSelector(bug.when)}.`),
    bugLines(bug),
    node("p.quiet", counts.join(""), pageLink({ view: "cases", bug: bug.id }, "Show in the table")),
    caseLinks(cells),
  );
}

/** The bugs that the cells show, each with its cells. The one that touches the most cases is first. */
function bugsAmong(cells: readonly Shown[]): { bug: KnownBug; cells: Shown[] }[] {
  const found = cells.filter(bugOf).map((shown) => ({ bug: bugOf(shown) as KnownBug, shown }));
  const bugs = [...groupBy(found, ({ bug }) => bug.id).values()].map((like) => {
    // Inline rules that share a link each have a selector of their own.
    const selectors = unique(like.map(({ bug }) => bug.when));
    const agree = unique(selectors.map((when) => JSON.stringify(when))).length === 1;
    const cases = unique(like.map(({ shown }) => shown.case.id)).length;
    return {
      bug: { ...like[0].bug, when: agree ? like[0].bug.when : undefined },
      cells: like.map(({ shown }) => shown),
      cases,
    };
  });
  return bugs.sort((a, b) => b.cases - a.cases);
}

export function bugsSection(cells: readonly Shown[]): PageSection[] {
  const bugs = bugsAmong(cells);
  const part = (heading: string, lead: string, inWine: boolean) => {
    const cards = bugs.filter(({ bug }) => (bug.in === "wine") === inWine).map((one) => bugCard(one.bug, one.cells));
    return each(cards.length > 0 ? [node("h2", heading), node("p", lead), ...cards] : []);
  };
  const content = node(
    "div",
    part("Bugs of compilers", "Here a compiler does not do what the rules say is right.", false),
    part("Differences of Wine's", "Here Wine differs from Windows. They say nothing against the compiler.", true),
  );
  return bugs.length > 0 ? [{ id: "bugs", name: "Known bugs", content }] : [];
}

/** Cells without an observation, by their reason. */
function reasonCards(cells: readonly Shown[]): PageNode[] {
  return [...groupBy(cells, (shown) => answerOf(shown).text)].map(([reason, like]) =>
    node(
      "article.card",
      node("p", withCode(reason)),
      node("p.quiet", `${plural(like.length, "cell")} of ${countCases(like)}.`),
      caseLinks(like),
    ),
  );
}

export function untestedSection(cells: readonly Measured[]): PageSection[] {
  const untested = cells.filter(({ entry }) => entry.status === "untested");
  const content = node(
    "div",
    node("h2", "Not tested"),
    node("p", "These cases apply to the variant, but the host could not build or run them. Nothing is known of them."),
    each(reasonCards(untested)),
  );
  return untested.length > 0 ? [{ id: "untested", name: "Not tested", content }] : [];
}

export const badge = (look: string, mark: string, label: string): PageNode =>
  node(`span.answer.${look.replaceAll(" ", ".")}`, mark && node("i", mark), label);

function toolchainTable(variants: readonly PageVariant[]): PageNode {
  const measured = variants.filter(({ expected }) => !expected);
  const toolchains = groupBy(measured, ({ title, arch, host, runtime }) =>
    JSON.stringify([title, arch, host, runtime]),
  );
  const rows = [...toolchains.values()].map((like) => {
    const [{ title, arch, host, runtime }] = like;
    const values = (key: "version" | "opt") => listWords(unique(like.map((variant) => variant[key])));
    return [title, values("version"), arch, host, runtime, values("opt")];
  });
  return table(["Compiler", "Versions", "Arch", "Host", "Runtime", "Levels"], rows);
}

export function aboutSection(variants: readonly PageVariant[], notes: readonly string[]): PageSection {
  const marks = Object.entries(STATUSES).map(([status, { mark, meaning }]) => [badge(status, mark, status), meaning]);
  const derived = [badge("expected", "", "expected"), "not measured: it is what the rules of the case say"];
  const content = node(
    "div",
    node("h2", "How to read this page"),
    node(
      "p",
      "A case is a small program, the probe, with rules that say what it should do. A variant is a compiler with one set of flags and one optimisation level. A cell is one case on one variant.",
    ),
    node(
      "p",
      "A column of the table holds all the versions, levels, architectures and runtimes of a compiler. Where they differ, it shows each answer and says which variants gave it. ",
      node("b", "Split columns"),
      " gives them columns of their own.",
    ),
    node("p", "In the table, the arrow keys move and Enter opens a case. Escape goes back, and / starts a search."),
    node("h2", "Marks"),
    table(["Mark", "Meaning"], [...marks, derived]),
    node("h2", "Kinds of evidence"),
    table(["Kind", "Meaning"], Object.entries(EVIDENCE_MEANINGS)),
    node("h2", "What was measured"),
    toolchainTable(variants),
    each(notes.map((note) => node("p", withCode(note)))),
  );
  return { id: "about", name: "About", content };
}

/** What a reader of the table must know, beside the marks that the filter of verdicts explains. */
export function keyOf(variants: readonly PageVariant[]): PageNode {
  const absent = unique(variants.filter(({ expected }) => expected).map(({ title }) => title));
  return node(
    "p.key",
    absent.length > 0 &&
      node(
        "span",
        badge("expected", "", "expected"),
        ` is not a measurement. It is what the rules say of ${listWords(absent)}, with the kind of evidence.`,
      ),
  );
}
