// The rules and outcomes of a case, in words.
import type { Rule } from "../../core/model/rule.js";
import { evidenceOf } from "../../core/results/expected.js";
import type { StoredCase } from "../../core/results/format.js";
import { knownBugOfRule } from "../../core/results/known-bugs.js";
import { skipLabel } from "../labels.js";
import { type describeSelector, withFullStop } from "../rule-words.js";
import type { PageRule } from "./page-data.js";

function knownOf(stored: StoredCase, rule: Rule): PageRule["known"] {
  const bug = knownBugOfRule(stored, rule);
  if (!bug || !rule.known) return undefined;
  const title = bug.title === stored.title ? undefined : bug.title;
  const said = [
    title,
    bug.note,
    rule.known.note === title ? undefined : rule.known.note,
    bug.workaround && `Workaround: ${bug.workaround}`,
  ];
  const words = [...said.map((text) => text && withFullStop(text)), bug.link].filter(Boolean).join(" ");
  return { inWine: bug.in === "wine", outcomes: rule.known.is, words };
}

export function pageRuleOf(stored: StoredCase, rule: Rule, index: number, wordsOf: typeof describeSelector): PageRule {
  return {
    who: !rule.when && index > 0 ? "all others" : wordsOf(rule.when),
    outcomes: rule.then,
    skipped: rule.then ? undefined : `${skipLabel(stored, index)}. ${withFullStop(rule.skip ?? "")}`,
    known: knownOf(stored, rule),
    note: rule.note,
    evidence: evidenceOf(rule).map(({ kind, text }) => [kind, text]),
  };
}
