// The rules and outcomes of a case, as its view shows them.
import type { Rule } from "../../core/model/rule.js";
import { evidenceOf } from "../../core/results/expected.js";
import type { StoredCase } from "../../core/results/format.js";
import { knownBugOfRule } from "../../core/results/known-bugs.js";
import { describeSelector, withFullStop } from "../rule-words.js";
import { describeOutcome } from "../words.js";
import { each, linked, node, type PageNode, separated } from "./nodes.js";
import type { PageCase } from "./page-data.js";

const outcomeNames = (names: readonly string[]) =>
  separated(
    names.map((name) => node("code", name)),
    " or ",
  );

function knownLines(stored: StoredCase, rule: Rule): PageNode[] {
  const bug = knownBugOfRule(stored, rule);
  if (!bug || !rule.known) return [];
  const [look, kind] = bug.in === "wine" ? ["wine", "A difference of Wine's"] : ["known", "A known bug"];
  const title = bug.title === stored.title ? undefined : bug.title;
  const said = [title, bug.note, rule.known.note === title ? undefined : rule.known.note];
  const words = [...said.map((text) => text && withFullStop(text)), bug.link].filter(Boolean).join(" ");
  return [node(`p.aside.${look}`, `${kind} gives `, outcomeNames(rule.known.is), " instead. ", linked(words))];
}

function ruleNode(stored: StoredCase, rule: Rule, index: number): PageNode {
  const who = !rule.when && index > 0 ? "all others" : describeSelector(rule.when);
  const then = rule.then ? outcomeNames(rule.then) : `does not apply. ${withFullStop(rule.skip ?? "")}`;
  const evidence = evidenceOf(rule).map(({ kind, text }) => node("p.evidence", node("b", kind), " ", linked(text)));
  return node(
    "li",
    node("p", "For ", node("strong", who), ": ", then),
    each(knownLines(stored, rule)),
    rule.note && node("p", linked(rule.note)),
    each(evidence),
    rule.then && evidence.length === 0 && node("p.evidence", "This rule cites no evidence."),
  );
}

export function rulesOf(stored: StoredCase): Pick<PageCase, "scope" | "rules" | "outcomes"> {
  const { only, expect = [], outcomes = {} } = stored;
  const rows = Object.entries(outcomes).flatMap(([name, outcome]) => [
    node("dt", node("code", name)),
    node("dd", describeOutcome(outcome)),
  ]);
  return {
    scope: node(
      "p.quiet",
      only && `The case is only for ${describeSelector(only)}. `,
      expect.length > 1 && "The first rule that matches a variant decides.",
      expect.length === 0 && "The case has no rules yet.",
    ),
    rules: expect.map((rule, index) => ruleNode(stored, rule, index)),
    outcomes: node("div", rows.length > 0 && node("h3", "Outcomes"), node("dl", each(rows))),
  };
}
