import { caseView } from "./case.js";
import { build, byId, data, element } from "./dom.js";
import { select } from "./filtering.js";
import { searchBox, showFilters } from "./filters.js";
import { addressOf, currentState, go, NO_VIEW } from "./state.js";
import { drawMore, focusCase, narrowScreen, showTable } from "./table.js";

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
/** What is on the screen: a view's id, or "case" and the case's id. */
let onScreen = { view: "", case: "" };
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

function showCase(state: URLSearchParams, id: string) {
  const one = data.cases.find((each) => each.id === id);
  document.title = one ? `${one.title} · ehmatrix` : pageTitle;
  const back = element("a", { href: addressOf(NO_VIEW, state) }, ["Show all cases"]);
  const missing = element("p", { className: "empty" }, [`This report has no case “${id}”. `, back]);
  const focused = document.activeElement?.id;
  otherView.replaceChildren(one ? caseView(one, select(state).cases, state) : missing);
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
    if (onScreen.case && !section) focusCase(onScreen.case);
  }
  onScreen = { view, case: id };
}

addEventListener("navigated", show);
addEventListener("popstate", show);
addEventListener("beforeprint", () => drawMore(Number.POSITIVE_INFINITY));
narrowScreen.addEventListener("change", () => onScreen.view === "cases" && show());

document.addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a[href^='#']") : null;
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const address = link.getAttribute("href") ?? "#";
  const opensCase = onScreen.view !== "case" && new URLSearchParams(address.slice(1)).has("case");
  // A case remembers the view that opened it, so that its link back leads there.
  const from = onScreen.view === data.home ? [] : [onScreen.view];
  const target = opensCase ? addressOf({ view: from }, new URLSearchParams(address.slice(1))) : address;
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

show();
