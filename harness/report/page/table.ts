import type { PageAnswer, PageCase, PageVariant } from "../html/page-data.js";
import type { Line } from "./answers.js";
import {
  answerOf,
  cellsByVariant,
  changedTag,
  labelOf,
  linesOf,
  mainVariants,
  sparseVariants,
  variantOf,
} from "./answers.js";
import type { Family } from "./columns.js";
import { familiesOf, grouped, valuesOf } from "./columns.js";
import { byId, element } from "./dom.js";
import type { Selection } from "./filtering.js";
import { addressOf, NO_VIEW } from "./state.js";

// The table of cases. On a narrow screen each case is a card instead, with a line for each compiler.

const matrix = byId("matrix");
export const narrowScreen = matchMedia("screen and (max-width: 760px)");

type Context = { state: URLSearchParams; wanted: Selection["wanted"] };

/** A longer phrase is left to the view of the case. */
const LONG_PHRASE = 90;

/** Each line says where it holds, so the variants to which a case does not apply need none beside them. */
function linesShown(lines: Line[], state: URLSearchParams) {
  const applying = lines.filter(({ answer }) => !answer.inapplicable || state.has("verdict", "skipped"));
  const shown = applying.some(({ cells }) => cells.length > 0) ? applying : lines;
  return shown.toSorted((a, b) => Number(a.cells.length === 0) - Number(b.cells.length === 0));
}

/** A confirmed bug comes first. The view of the case names them all. */
const suspectTag = ({ suspects: [first] = [] }: PageAnswer) =>
  first && element("small", { className: "suspect", title: first.title }, [` ${first.lead}`]);

function answerLinks(one: PageCase, lines: Line[], { state, wanted }: Context) {
  const total = lines.reduce((sum, { cells }) => sum + cells.length, 0);
  return linesShown(lines, state).map(({ answer, cells, where }) => {
    const cell = cells.find((each) => wanted?.(answerOf(each))) ?? cells[0];
    const match = !wanted || answer.status === "expected" ? "" : cell && wanted(answerOf(cell)) ? "match" : "other";
    const notes = [
      where.length > LONG_PHRASE && cell ? `on ${cells.length} of ${total} variants` : where,
      answer.evidence === "none" ? "no evidence" : answer.evidence,
    ].filter(Boolean);
    const href = addressOf({ ...NO_VIEW, case: [one.id], cell: cell ? [variantOf(cell).key] : [] }, state);
    return element(
      "a",
      { href, tabIndex: narrowScreen.matches ? 0 : -1, className: `answer ${answer.look} ${match}` },
      [
        ...labelOf(answer),
        notes.length > 0 && element("small", {}, [` ${notes.join(" · ")}`]),
        suspectTag(answer),
        changedTag(answer),
      ],
    );
  });
}

/** Answers that would read the same share a line. */
const lineKey = ({ look, label, evidence, changed, suspects }: PageAnswer) =>
  `${look} ${label} ${evidence} ${changed} ${suspects?.[0]?.lead}`;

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
    // A card has no column headings, and two sides may differ in nothing but their flags or level.
    const shared = (axis: "flags" | "opt", lead: string) => {
      const values = one.own ? [] : valuesOf(heading.columns.flat(), axis);
      return values.length === 1 && ` ${lead} ${values[0]}`;
    };
    const name = [side && `${side}: `, title, shared("flags", "with"), shared("opt", "at")];
    const hasTwin = headings.some((other) => other.title === title && other.subtitle !== subtitle);
    const place = expected ? "expected" : hasTwin || context.state.has("split") ? subtitle : variants[0]?.platform;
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

/** The cases of the table, with the rows of those that are drawn. */
let rows = new Map<string, HTMLElement | undefined>();

/** Adds a case at each step, and tells how many cells it had. */
function* drawing(state: URLSearchParams, { variants, cases, parts, wanted }: Selection) {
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
  for (const [group, members] of parts) {
    const part = whole.appendChild(element(narrowScreen.matches ? "section" : "tbody"));
    const name = element("th", { scope: "rowgroup", colSpan: width + 1 }, [element("span", {}, [group])]);
    if (group)
      part.append(narrowScreen.matches ? element("h2", {}, [group]) : element("tr", { className: "group" }, [name]));
    for (const one of members) {
      rows.set(one.id, part.appendChild((narrowScreen.matches ? card : tableRow)(one, headings, { state, wanted })));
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

/** Tells whether any rows may be left. */
export function drawMore(limit = CELLS_AT_ONCE) {
  nearEnd.unobserve(end);
  for (let cells = 0; cells < limit; ) {
    const { done, value } = pending.next();
    if (done) return false;
    cells += value;
  }
  nearEnd.observe(end);
  return true;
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
  rows = new Map(selection.cases.map(({ id }) => [id, undefined]));
  pending = isEmpty ? [].values() : drawing(state, selection);
  drawMore();
  setTabStop(matrix.querySelector("a"));
}

/** The row of a case, which is drawn now if need be. Undefined if the filters leave it out. */
export function rowOf(id: string) {
  while (rows.has(id) && !rows.get(id) && drawMore());
  return rows.get(id);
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
