import { plural } from "../../core/util/text.js";
import { mainVariants } from "./answers.js";
import { grouped } from "./columns.js";
import { build, byId, data, element } from "./dom.js";
import type { Selection } from "./filtering.js";
import { AXIS_VALUES, bugTitles, FILTER_KEYS } from "./filtering.js";
import { addressOf, currentState, go } from "./state.js";

// The controls above the table. They are made once, so that they keep the focus, and then follow the state.

const form = byId("filters");

const checkbox = (name: string, value: string, label: (Node | string)[], className = "") =>
  element("label", { className }, [element("input", { type: "checkbox", name, value }), ...label]);

/** A menu with one choice would filter nothing. */
function menu(name: string, title: string, choices: string[][], fewest = 2) {
  if (choices.length < fewest) return undefined;
  const boxes = choices.map(([value = "", label = value]) => checkbox(name, value, [label]));
  return element("details", { className: "menu" }, [
    element("summary", {}, [title, element("b")]),
    element("fieldset", { ariaLabel: title }, boxes),
  ]);
}

function axisMenu(key: string, title: string) {
  const of = AXIS_VALUES[key] ?? (() => "");
  const usualFirst = [...data.variants.filter((variant) => mainVariants.has(variant)), ...data.variants];
  const choices = grouped(usualFirst.filter(of), of).map(([one]) => {
    const label = { compiler: one.title, version: `${one.title} ${one.version}` }[key];
    return [of(one), label ?? of(one)];
  });
  return menu(key, title, choices);
}

function splitMenu() {
  const axes = [
    ["version", "By version"],
    ["opt", "By level"],
    ["arch", "By architecture"],
    ["runtime", "By runtime and host"],
  ] as const;
  const families = grouped(data.variants, ({ side, compiler, platform }) => `${side} ${compiler} ${platform}`);
  const varying = axes.filter(([axis]) =>
    families.some((family) => grouped(family, (one) => (axis === "runtime" ? one.runtime + one.host : one[axis]))[1]),
  );
  return menu(
    "split",
    "Split columns",
    varying.map((axis) => [...axis]),
    1,
  );
}

export const searchBox = element("input", {
  type: "search",
  name: "q",
  ariaLabel: "Search",
  placeholder: "Ask, or paste an error",
});
const shownCount = element("output");
const clearLink = element("a", {}, ["Clear the filters"]);
const failures = element("p", { className: "failures" });
const opener = element("button", { type: "button", className: "opener", ariaExpanded: "false" }, ["Filters and key"]);
const statusCounts = new Map(data.statuses.map(({ name }) => [name, element("b")]));

const groups = [...new Set(data.cases.map(({ group }) => group))].map((group) => [group, group || "no group"]);
const statusBoxes = data.statuses.map(({ name, look, mark, meaning }) =>
  checkbox("verdict", name, [element("i", {}, [mark]), `${meaning} `, statusCounts.get(name) ?? ""], `answer ${look}`),
);

form.append(
  failures,
  element("div", { className: "controls" }, [
    searchBox,
    opener,
    element("div", { className: "more" }, [
      menu("group", "Group", groups),
      axisMenu("compiler", "Compiler"),
      axisMenu("version", "Version"),
      axisMenu("flags", "Flags"),
      axisMenu("opt", "Level"),
      axisMenu("arch", "Arch"),
      axisMenu("runtime", "Runtime"),
      splitMenu(),
      data.isComparison
        ? checkbox("only", "changed", ["Only what changed"])
        : checkbox("only", "disagree", ["Only where variants disagree"]),
    ]),
  ]),
  element("fieldset", { className: "verdicts more", ariaLabel: "Verdict" }, statusBoxes),
  element("div", { className: "status" }, [
    element("p", {}, [shownCount, " ", clearLink]),
    groups.length > 1 && checkbox("sort", "group", ["Sort by group"], "more"),
    build(data.key),
  ]),
);

const failing = data.statuses.filter(({ fails }) => fails).map(({ name }) => name);
const failingCells = data.cases.flatMap(({ cells }) =>
  cells.filter((cell) => failing.includes(data.answers[cell[1]]?.status ?? "")),
).length;
failures.hidden = failingCells === 0;
failures.append(
  `${plural(failingCells, "cell")} ${failingCells === 1 ? "fails" : "fail"}. `,
  element("a", { href: addressOf({ view: ["cases"], verdict: failing }, new URLSearchParams()) }, ["Show what fails"]),
);

export function showFilters(state: URLSearchParams, { cases, counts }: Selection) {
  if (searchBox.value !== (state.get("q") ?? "")) searchBox.value = state.get("q") ?? "";
  for (const box of form.querySelectorAll("input")) box.checked = state.has(box.name, box.value);
  for (const one of form.querySelectorAll(".menu")) {
    const chosen = one.querySelectorAll(":checked").length;
    one.querySelector("b")?.replaceChildren(chosen > 0 ? ` (${chosen})` : "");
  }
  for (const [name, count] of statusCounts) count.textContent = String(counts.get(name) ?? 0);

  const active = FILTER_KEYS.filter((key) => state.has(key));
  const bugs = state.getAll("bug").map((id) => ` with the known bug “${bugTitles.get(id) ?? id}”`);
  const all = plural(data.cases.length, "case");
  shownCount.value = active.length > 0 ? `${cases.length} of ${all}${bugs.join(" or")}.` : `${all}.`;
  clearLink.hidden = active.length === 0;
  clearLink.href = addressOf(Object.fromEntries(active.map((key) => [key, []])), state);
}

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLInputElement)) return;
  const { name, value, checked } = target;
  const before = currentState().getAll(name);
  // Back undoes a whole search, not one letter of it.
  if (target === searchBox) return go(addressOf({ q: value ? [value] : [] }), before.length > 0 && value !== "");
  go(addressOf({ [name]: checked ? [...before, value] : before.filter((other) => other !== value) }));
});
opener.addEventListener("click", () => {
  opener.ariaExpanded = String(form.classList.toggle("open"));
});

const openMenus = () => [...form.querySelectorAll("details")].filter(({ open }) => open);

for (const type of ["click", "focusin"]) {
  document.addEventListener(type, ({ target }) => {
    for (const one of openMenus()) one.open = one.contains(target as Node);
  });
}
form.addEventListener("keydown", ({ key }) => {
  for (const one of key === "Escape" ? openMenus() : []) {
    one.open = false;
    one.querySelector("summary")?.focus();
  }
});
