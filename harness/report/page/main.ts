import type { PageNode } from "../html/nodes.js";
import type { PageCase } from "../html/page-data.js";
import { answerOf } from "./answers.js";
import { caseView } from "./case.js";
import { build, byId, data, element } from "./dom.js";
import { select } from "./filtering.js";
import { searchBox, showFilters } from "./filters.js";
import { addressOf, currentState, go, NO_VIEW } from "./state.js";
import { drawMore, narrowScreen, rowOf, showTable } from "./table.js";

// Shows what the address asks for, and keeps the reader's place and focus on the way.

const [tableView, otherView] = [byId("cases"), byId("view")];
const pageTitle = document.title;

const views = [{ id: "cases", name: "Cases" }, ...data.sections].sort(
  (a, b) => Number(b.id === data.home) - Number(a.id === data.home),
);
const viewLinks = views.map(({ id, name }) => ({ id, link: element("a", {}, [name]) }));
byId("views").append(...viewLinks.map(({ link }) => link));

/** The filters that the table was last drawn for. */
let drawnFor: string | undefined;
/** What is on the screen: a view's id, or "case" with the case's id and its open cell. */
let onScreen = { view: "", case: "", cell: "" };
/** The address and the rank among its equals of the link that last opened a case. */
let opener = { address: "", rank: 0 };
/** Where the reader left each view. */
const scrollPositions: Map<string, [number, number]> = new Map();

function showCases(state: URLSearchParams) {
  const filters = addressOf(NO_VIEW, state) + narrowScreen.matches;
  if (filters === drawnFor) return;
  const selection = select(state);
  showFilters(state, selection);
  showTable(state, selection);
  scrollPositions.delete("cases");
  drawnFor = filters;
}

const casesById = new Map(data.cases.map((one) => [one.id, one]));
const targetOf = (address = "") => new URLSearchParams(address.slice(1));
const hasChanged = ({ cells }: PageCase) => cells.some((cell) => answerOf(cell).changed);

function casesLinked(node: PageNode): PageCase[] {
  if (typeof node === "string") return [];
  const [, { href }, ...children] = node;
  const linked = href?.startsWith("#") && casesById.get(targetOf(href).get("case") ?? "");
  return linked ? [linked] : children.flatMap(casesLinked);
}

/** What Previous and Next go through: the cases of the view that opened this one. From a change they lead to changes. */
function neighboursOf(one: PageCase, state: URLSearchParams) {
  const section = data.sections.find(({ id }) => id === (state.get("view") ?? data.home));
  const cases = section ? [...new Set(casesLinked(section.content))] : select(state).cases;
  return hasChanged(one) ? cases.filter(hasChanged) : cases;
}

const linksTo = (address: string, within: ParentNode) =>
  [...within.querySelectorAll("a")].filter(({ hash }) => hash === address);

/** Gives the focus to the link that opened the case. After Next or a reload, it is the link nearest in meaning. */
function focusLinkBack(within: ParentNode | undefined) {
  const links = [...(within?.querySelectorAll("a") ?? [])];
  const toCase = links.filter(({ hash }) => targetOf(hash).get("case") === onScreen.case);
  const link =
    toCase.filter(({ hash }) => hash === opener.address)[opener.rank] ??
    toCase.find(({ hash }) => targetOf(hash).get("cell") === onScreen.cell) ??
    toCase[0];
  link?.focus({ preventScroll: true });
  link?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function showCase(state: URLSearchParams, id: string) {
  const one = casesById.get(id);
  document.title = one ? `${one.title} · ehmatrix` : pageTitle;
  const back = element("a", { href: addressOf(NO_VIEW, state) }, ["Show all cases"]);
  const missing = element("p", { className: "empty" }, [`This report has no case “${id}”. `, back]);
  const focused = document.activeElement?.id;
  otherView.replaceChildren(one ? caseView(one, neighboursOf(one, state), state) : missing);
  if (onScreen.case === id) return focused && document.getElementById(focused)?.focus({ preventScroll: true });
  scrollTo(0, 0);
  const open = otherView.querySelector<HTMLElement>("[aria-expanded=true]");
  (open ?? otherView.querySelector("h2"))?.focus({ preventScroll: true });
  open?.parentElement?.scrollIntoView({ block: "nearest" });
}

function show() {
  const state = currentState();
  const id = state.get("case") ?? "";
  const named = views.find((each) => each.id === state.get("view"))?.id ?? data.home;
  const view = id ? "case" : named;
  scrollPositions.set(onScreen.view, [scrollX, scrollY]);
  for (const { id: target, link } of viewLinks) {
    link.href = addressOf({ ...NO_VIEW, view: target === data.home ? [] : [target] }, state);
    link.ariaCurrent = target === view ? "page" : null;
  }
  tableView.hidden = view !== "cases";
  otherView.hidden = view === "cases";

  if (id) showCase(state, id);
  else {
    document.title = pageTitle;
    const section = data.sections.find((each) => each.id === view);
    if (section) otherView.replaceChildren(element("div", { className: "prose" }, [build(section.content)]));
    else showCases(state);
    scrollTo(...(scrollPositions.get(view) ?? [0, 0]));
    if (onScreen.case) focusLinkBack(section ? otherView : rowOf(onScreen.case));
  }
  onScreen = { view, case: id, cell: state.get("cell") ?? "" };
}

/** The browser cannot do this after a reload, since the rows down there are not drawn yet. */
function returnTo([x, y]: [number, number]) {
  while (document.body.offsetHeight < y + innerHeight && drawMore());
  scrollTo(x, y);
}

addEventListener("navigated", show);
addEventListener("popstate", show);
addEventListener("scrollend", () => history.replaceState([scrollX, scrollY], ""));
addEventListener("beforeprint", () => drawMore(Number.POSITIVE_INFINITY));
narrowScreen.addEventListener("change", () => onScreen.view === "cases" && show());

document.addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest<HTMLAnchorElement>("a[href^='#']") : null;
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const address = link.getAttribute("href") ?? "#";
  const opensCase = onScreen.view !== "case" && targetOf(address).has("case");
  const within = link.closest("#matrix .row, #matrix tr, #view");
  if (opensCase && within) opener = { address: link.hash, rank: linksTo(link.hash, within).indexOf(link) };
  // A case remembers the view that opened it, so that its link back leads there.
  const from = onScreen.view === data.home ? [] : [onScreen.view];
  const target = opensCase ? addressOf({ view: from }, targetOf(address)) : address;
  // Opening one cell after another is not a journey that Back should retrace.
  go(target, link.classList.contains("line-head"));
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && onScreen.case) go(addressOf({ case: [], cell: [] }));
  if (event.key === "/" && onScreen.view === "cases" && event.target !== searchBox) {
    event.preventDefault();
    searchBox.focus();
  }
});

history.scrollRestoration = "manual";
show();
if (history.state) returnTo(history.state);
