import { plural } from "../../core/util/text.js";
import { detailList } from "../html/nodes.js";
import type { PageCase, PageCell } from "../html/page-data.js";
import type { Line } from "./answers.js";
import { cellsByVariant, changedTag, labelOf, linesOf, variantOf } from "./answers.js";
import { familiesOf } from "./columns.js";
import { build, data, element } from "./dom.js";
import { bugTitles } from "./filtering.js";
import { probeView } from "./probe.js";
import { rulesView } from "./rules.js";
import { addressOf, go } from "./state.js";
import { familyName } from "./table.js";

// The view of one case. It ignores the filters, so that it always tells the whole answer.

/** The paths that only ehmatrix needs are dimmed, so that the flags stand out. No line breaks inside a flag. */
function commandView(text = "") {
  const words = [...text.matchAll(/(?:-imsvc |-isystem )?[^ ]+| +/g)].map(([word], i) =>
    word.trim() ? element("span", { className: i > 0 && /\{\w+\}|_ehmatrix/.test(word) ? "quiet" : "" }, [word]) : word,
  );
  return element("pre", { className: "command" }, words);
}

/** The first step compiles the probe. The others are seldom wanted, so they are folded. */
function commandsView({ env, steps }: (typeof data.commands)[number]) {
  const [first, ...others] = steps.map((place) => commandView(data.texts[place]));
  const rest = element("details", {}, [
    element("summary", {}, [`${plural(others.length, "more step")}, and the environment`]),
    ...others,
    env >= 0 && commandView(data.texts[env]),
  ]);
  return [first, (others.length > 0 || env >= 0) && rest];
}

function describeSize(bytes: number[]) {
  const [code, eh, other] = bytes.map((count) => count.toLocaleString("en-US"));
  return `${code} bytes of code, ${eh} of exception data and ${other} of other data`;
}

function cellView(line: Line, cell: PageCell) {
  const [, , details, commands = -1, rerun = -1, bytes] = cell;
  const variant = variantOf(cell);
  const options = line.cells.map(variantOf).map(({ key, name }) => new Option(name, key, false, key === variant.key));
  const picker = element("select", { id: "variant", ariaLabel: "Variant" }, options);
  picker.onchange = () => go(addressOf({ cell: [picker.value] }), true);

  const list = build(detailList(data.details[details]?.list ?? [])) as HTMLElement;
  const row = (name: string, content: (Node | string | false | undefined)[]) => [
    element("dt", {}, [name]),
    element("dd", {}, content),
  ];
  const [built, again] = [data.commands[commands], data.reruns[rerun]?.join(variant.id)];
  list.prepend(...row("variant", [options.length > 1 ? picker : variant.name]));
  if (bytes) list.append(...row("size", [describeSize(bytes)]));
  if (built) list.append(...row("built by", commandsView(built)));
  if (again) list.append(...row("rerun", [element("pre", { className: "command whole" }, [again])]));
  return element("div", { className: "cell" }, [list]);
}

function lineView(line: Line, chosen: PageCell | undefined, state: URLSearchParams) {
  const { answer, cells, where } = line;
  const open = chosen && cells.includes(chosen) ? chosen : undefined;
  const bug = bugTitles.get(answer.bug ?? "");
  const content = [
    element("span", { className: `answer ${answer.look}` }, labelOf(answer)),
    element("span", {}, [
      element("b", {}, [where]),
      changedTag(answer),
      element("small", {}, [` ${answer.text}`]),
      answer.evidence && element("small", {}, [` Evidence: ${answer.evidence}`]),
      bug && element("small", {}, [` ${answer.status === "fixed" ? "Gone" : "Known"}: ${bug}`]),
      ...(answer.suspects ?? []).map(({ lead, title }) =>
        element("small", { className: "suspect" }, [` ${lead}: ${title}`]),
      ),
    ]),
  ];
  if (!cells[0]) return element("li", {}, [element("div", { className: "line-head" }, content)]);
  const href = addressOf({ cell: open ? [] : [variantOf(cells[0]).key] }, state);
  const id = `line-${cells[0][0]}`;
  const head = element("a", { href, id, className: "line-head", ariaExpanded: String(Boolean(open)) }, content);
  return element("li", {}, [head, open && cellView(line, open)]);
}

function answersView(one: PageCase, chosen: PageCell | undefined, state: URLSearchParams) {
  const cells = cellsByVariant(one);
  return familiesOf(data.variants, []).flatMap(({ variants }) => {
    // The heading names only what has a cell in this case.
    const [family] = familiesOf(
      variants.filter((variant) => cells.has(variant)),
      [],
    );
    if (!family) return [];
    const lines = linesOf(one, cells, variants, { withFlags: true, keyOf: (answer) => answer });
    const items = lines.map((line) => lineView(line, chosen, state));
    return element("section", { className: family.expected ? "family derived" : "family" }, [
      element("h4", {}, [familyName(family)]),
      element("ul", {}, items),
    ]);
  });
}

export function caseView(one: PageCase, among: PageCase[], state: URLSearchParams) {
  const chosen = one.cells.find((cell) => variantOf(cell).key === state.get("cell"));
  const place = among.indexOf(one);
  const origin = data.sections.find(({ id }) => id === (state.get("view") ?? data.home));
  const step = (other: PageCase | undefined, text: string) =>
    place >= 0 &&
    other &&
    element("a", { href: addressOf({ case: [other.id], cell: [] }, state), title: other.title }, [text]);
  return element("article", { className: "case" }, [
    element("header", {}, [
      element("a", { href: addressOf({ case: [], cell: [] }, state) }, [`← ${origin?.name ?? "All cases"}`]),
      element("h2", { tabIndex: -1 }, [one.title]),
      element("nav", { ariaLabel: "Cases" }, [step(among[place - 1], "Previous"), step(among[place + 1], "Next")]),
    ]),
    element("div", { className: "description" }, [
      element("p", { className: "quiet" }, [element("code", {}, [one.id])]),
      one.description && element("p", {}, [one.description]),
    ]),
    element("div", { className: "answers" }, [element("h3", {}, ["What happens"]), ...answersView(one, chosen, state)]),
    element("div", { className: "probe" }, [
      element("h3", {}, ["Probe"]),
      ...one.sources.map(probeView),
      one.sources.length === 0 && element("p", { className: "quiet" }, ["These results do not hold the source."]),
    ]),
    element("div", { className: "grounds" }, rulesView(one, data.details[chosen?.[2] ?? -1]?.rule)),
  ]);
}
