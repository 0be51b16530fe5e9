import { groupBy } from "../../core/util/collections.js";
import { plural } from "../../core/util/text.js";
import type { PageAnswer, PageCase, PageVariant } from "../html/page-data.js";
import type { Line } from "./answers.js";
import { answerOf, cellsByVariant, labelOf, linesOf, mainVariants, sparseVariants, variantOf } from "./answers.js";
import type { Family } from "./columns.js";
import { familiesOf, grouped, valuesOf } from "./columns.js";
import { byId, element } from "./dom.js";
import type { Selection } from "./filtering.js";
import { addressOf, NO_VIEW } from "./state.js";

// The table of cases. On a narrow screen each case is a card instead, with a line for each compiler.

const matrix = byId("matrix");
export const narrowScreen = matchMedia("screen and (max-width: 760px)");

type Context = { state: URLSearchParams; wanted: Selection["wanted"] };

const SHORT_PHRASE = 24;
const LONG_PHRASE = 64;

/** Each line with the words that say where it holds. The one that takes the most words may go last, as "otherwise". */
function qualified(lines: Line[], { own, showsSkipped }: { own: boolean; showsSkipped: boolean }) {
  const missingLast = lines.toSorted((a, b) => Number(a.cells.length === 0) - Number(b.cells.length === 0));
  const said = missingLast.map((line) => ({ line, where: line.where }));
  const [wordiest] = said.toSorted((a, b) => b.where.length - a.where.length);
  const [commonest] = said.toSorted((a, b) => b.line.cells.length - a.line.cells.length);
  // In a case with its own flags, "otherwise" would seem to cover the flags in the headings.
  if (!own && said.length > 1 && wordiest && wordiest === commonest && wordiest.where.length > SHORT_PHRASE)
    return [...said.filter((one) => one !== wordiest), { ...wordiest, where: "otherwise" }];
  // Each of the others says where it holds, so the variants that a case leaves out need no line.
  const applying = said.filter(({ line }) => showsSkipped || line.answer.look !== "skipped");
  return applying.some(({ line }) => line.cells.length > 0) ? applying : said;
}

function answerLinks(one: PageCase, lines: Line[], { state, wanted }: Context) {
  return qualified(lines, { own: one.own, showsSkipped: state.has("verdict", "skipped") }).map(
    ({ line: { answer, cells }, where }) => {
      const cell = cells.find((each) => wanted?.(answerOf(each))) ?? cells[0];
      const match = !wanted || answer.status === "expected" ? "" : cell && wanted(answerOf(cell)) ? "match" : "other";
      const notes = [
        where.length > LONG_PHRASE ? `on ${plural(cells.length, "variant")}` : where,
        answer.evidence === "none" ? "no evidence" : answer.evidence,
      ];
      const href = addressOf({ ...NO_VIEW, case: [one.id], cell: cell ? [variantOf(cell).key] : [] }, state);
      return element(
        "a",
        { href, tabIndex: narrowScreen.matches ? 0 : -1, className: `answer ${answer.look} ${match}` },
        [...labelOf(answer), notes.some(Boolean) && element("small", {}, [` ${notes.filter(Boolean).join(" · ")}`])],
      );
    },
  );
}

/** Answers that would read the same share a line. */
const lineKey = ({ look, label, evidence }: PageAnswer) => `${look} ${label} ${evidence}`;

const caseLink = (one: PageCase, state: URLSearchParams) =>
  element("a", { href: addressOf({ ...NO_VIEW, case: [one.id] }, state), tabIndex: narrowScreen.matches ? 0 : -1 }, [
    one.title,
    element("small", {}, [` ${one.id}`]),
  ]);

export const familyName = ({ side, title, subtitle }: Family) =>
  element("span", {}, [side && element("em", {}, [`${side}: `]), title, element("small", {}, [` ${subtitle}`])]);

type Heading = Family & { columns: PageVariant[][] };

function tableHead(headings: Heading[]) {
  const top = headings.map((heading) =>
    element("th", { scope: "colgroup", colSpan: heading.columns.length, className: familyClass(heading, 0) }, [
      familyName(heading),
    ]),
  );
  const under = headings.flatMap((heading) =>
    heading.columns.map((column, i) =>
      element("th", { scope: "col", className: familyClass(heading, i) }, [
        column[0]?.flags,
        element("small", {}, [` ${valuesOf(column, "opt").join(", ")}`]),
      ]),
    ),
  );
  const corner = element("th", { rowSpan: 2, className: "corner" }, ["Case"]);
  return element("thead", {}, [element("tr", {}, [corner, ...top]), element("tr", {}, under)]);
}

const familyClass = ({ expected }: Family, column: number) =>
  `${expected ? "derived" : ""} ${column === 0 ? "first" : ""}`;

/** A case with its own flags has one wide cell for each compiler. */
function tableRow(one: PageCase, headings: Heading[], context: Context) {
  const cells = cellsByVariant(one);
  const made = headings.flatMap((heading) =>
    (one.own ? [heading.variants] : heading.columns).map((variants, i) => {
      const lines = linesOf(one, cells, variants, { withFlags: one.own, brief: true, keyOf: lineKey });
      const colSpan = one.own ? heading.columns.length : 1;
      return element("td", { colSpan, className: familyClass(heading, i) }, answerLinks(one, lines, context));
    }),
  );
  return element("tr", {}, [element("th", { scope: "row" }, [caseLink(one, context.state)]), ...made]);
}

function card(one: PageCase, headings: Heading[], context: Context) {
  const cells = cellsByVariant(one);
  const rows = headings.flatMap((heading) => {
    const lines = linesOf(one, cells, heading.variants, { withFlags: one.own, brief: true, keyOf: lineKey });
    if (lines.length === 0) return [];
    const { side, title, subtitle, expected, variants } = heading;
    const name = [side && `${side}: `, title];
    const place = expected ? "expected" : context.state.has("split") ? subtitle : variants[0]?.platform;
    return [
      element("dt", {}, [...name, element("small", {}, [` ${place}`])]),
      element("dd", {}, answerLinks(one, lines, context)),
    ];
  });
  return element("article", { className: "row" }, [
    element("h3", {}, [caseLink(one, context.state)]),
    element("dl", {}, rows),
  ]);
}

/** Adds a case at each step, and tells how many cells it had. */
function* drawing(state: URLSearchParams, { variants, cases, matches, wanted }: Selection) {
  const split = state.getAll("split");
  // A compiler whose only variants are a case's own has a heading only while such a case is shown.
  const listed = new Set(cases.flatMap(({ own, cells }) => (own ? cells.map(variantOf) : [])));
  const inUse = variants.filter((variant) => mainVariants.has(variant) || listed.has(variant));
  const headings = familiesOf(inUse, split, sparseVariants).map((family) => {
    const main = family.variants.filter((variant) => mainVariants.has(variant));
    const columns = grouped(main, ({ flags, opt }) => `${flags}\n${split.includes("opt") && opt}`);
    return { ...family, columns: columns.length > 0 ? columns : [[]] };
  });
  const width = headings.reduce((sum, { columns }) => sum + columns.length, 0);
  const whole = narrowScreen.matches ? element("div") : element("table", {}, [tableHead(headings)]);
  end.before(whole);
  const found = matches?.some(({ whole }) => whole)
    ? "The best match first"
    : "No case has all of these words. The closest come first";
  for (const [group, members] of groupBy(cases, (one) => (matches ? found : one.group))) {
    const part = whole.appendChild(element(narrowScreen.matches ? "section" : "tbody"));
    const name = element("th", { scope: "rowgroup", colSpan: width + 1 }, [element("span", {}, [group])]);
    if (group)
      part.append(narrowScreen.matches ? element("h2", {}, [group]) : element("tr", { className: "group" }, [name]));
    for (const one of members) {
      part.append((narrowScreen.matches ? card : tableRow)(one, headings, { state, wanted }));
      yield width;
    }
  }
}

// Rows are drawn as the reader nears them, so that a huge matrix opens and filters as fast as a small one.
const CELLS_AT_ONCE = 3000;
const end = element("div", { className: "end" });
let pending: Iterator<number> = [].values();
const nearEnd = new IntersectionObserver((entries) => entries.at(-1)?.isIntersecting && drawMore(), {
  rootMargin: "1500px",
});

export function drawMore(limit = CELLS_AT_ONCE) {
  nearEnd.unobserve(end);
  for (let cells = 0; cells < limit; ) {
    const { done, value } = pending.next();
    if (done) return;
    cells += value;
  }
  nearEnd.observe(end);
}

/** The one link of the table that Tab reaches. The arrow keys move it. */
let tabStop: HTMLAnchorElement | null = null;

function setTabStop(link: HTMLAnchorElement | null) {
  if (tabStop && !narrowScreen.matches) tabStop.tabIndex = -1;
  tabStop = link;
  if (link) link.tabIndex = 0;
}

export function showTable(state: URLSearchParams, selection: Selection) {
  const isEmpty = selection.cases.length === 0;
  matrix.replaceChildren(isEmpty ? element("p", { className: "empty" }, ["No case matches."]) : "", end);
  pending = isEmpty ? [].values() : drawing(state, selection);
  drawMore();
  setTabStop(matrix.querySelector("a"));
}

/** Gives the focus back to the link that opened a case, or else to that case's row. */
export function focusCase(id: string) {
  const opens = (link: HTMLAnchorElement | null) => new URLSearchParams(link?.hash.slice(1)).get("case") === id;
  const link = opens(tabStop) ? tabStop : [...matrix.querySelectorAll("a")].find(opens);
  link?.focus({ preventScroll: true });
  link?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function neighbourOf(link: HTMLAnchorElement, key: string) {
  const cell = link.parentElement as HTMLTableCellElement;
  const step = key === "ArrowRight" || key === "ArrowDown" ? 1 : -1;
  const beyond = <T>(items: T[], item: T) =>
    step > 0 ? items.slice(items.indexOf(item) + 1) : items.slice(0, items.indexOf(item)).reverse();
  const row = cell.parentElement as HTMLTableRowElement;
  if (key === "ArrowLeft" || key === "ArrowRight")
    return beyond([...row.cells], cell)
      .find((other) => other.querySelector("a"))
      ?.querySelector("a");
  const inCell = beyond([...cell.querySelectorAll("a")], link)[0];
  if (inCell) return inCell;
  const x = cell.getBoundingClientRect().left + 2;
  for (const other of beyond([...matrix.querySelectorAll("tr")], row)) {
    const under =
      cell.cellIndex === 0
        ? other.cells[0]
        : [...other.cells].findLast((each) => each.getBoundingClientRect().left < x);
    const next = [...(under?.querySelectorAll("a") ?? [])].at(step > 0 ? 0 : -1);
    if (next) return next;
  }
  return undefined;
}

for (const type of ["focusin", "click"]) {
  matrix.addEventListener(
    type,
    ({ target }) => target instanceof Element && setTabStop(target.closest("a") ?? tabStop),
  );
}
matrix.addEventListener("keydown", (event) => {
  const { target, key, altKey, metaKey } = event;
  if (narrowScreen.matches || altKey || metaKey || !key.startsWith("Arrow") || !(target instanceof HTMLAnchorElement))
    return;
  event.preventDefault();
  const next = neighbourOf(target, key);
  next?.focus({ preventScroll: true });
  next?.scrollIntoView({ block: "nearest", inline: "nearest" });
});
