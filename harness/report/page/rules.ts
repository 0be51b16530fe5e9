// The rules and outcomes of a case, as its view shows them.
import { each, linked, node, type PageNode, separated } from "../html/nodes.js";
import type { PageCase, PageRule } from "../html/page-data.js";
import { build, data } from "./dom.js";

const outcomeNames = (names: readonly string[]) =>
  separated(
    names.map((name) => node("code", name)),
    " or ",
  );

function knownLine({ inWine, outcomes, words }: NonNullable<PageRule["known"]>): PageNode {
  const [look, kind] = inWine ? ["wine", "A difference of Wine's"] : ["known", "A known bug"];
  return node(`p.aside.${look}`, `${kind} gives `, outcomeNames(outcomes), " instead. ", linked(words));
}

function ruleNode({ who, outcomes, skipped, known, note, evidence }: PageRule, decides: boolean): PageNode {
  return node(
    decides ? "li.deciding" : "li",
    node("p", "For ", node("strong", who), ": ", outcomes ? outcomeNames(outcomes) : skipped),
    known && knownLine(known),
    note && node("p", linked(note)),
    each(evidence.map(([kind, text]) => node("p.evidence", node("b", kind), " ", linked(text)))),
    outcomes && evidence.length === 0 && node("p.evidence", "This rule cites no evidence."),
    decides && node("p.quiet", "This rule decides the cell that is open."),
  );
}

/** `deciding` is the place of the rule to pick out. */
export function rulesView({ only, rules, outcomes }: PageCase, deciding: number | undefined) {
  const rows = outcomes.flatMap(([name, text]) => [node("dt", node("code", name)), node("dd", data.texts[text])]);
  return [
    node("h3", "Rules"),
    node(
      "p.quiet",
      only && `The case is only for ${only}. `,
      rules.length > 1 && "The first rule that matches a variant decides.",
      rules.length === 0 && "The case has no rules yet.",
    ),
    node("ol.rules", each(rules.map((place, i) => ruleNode(data.rules[place] as PageRule, i === deciding)))),
    node("div", rows.length > 0 && node("h3", "Outcomes"), node("dl", each(rows))),
  ].map(build);
}
