import { isDeepStrictEqual } from "node:util";
import { block, type Data, type Mapping } from "../../core/cases/yaml-text.js";
import type { YamlFile } from "../../core/host/yaml.js";
import type { Rule } from "../../core/model/rule.js";
import { SELECTOR_KEYS, type Selector } from "../../core/model/selector.js";
import { TOO_LONG_NOTE } from "./cell-change.js";
import { isWhereSeen } from "./evidence.js";
import type { BlessPlan } from "./plan.js";
import { commentAbove, commentsIn, hasItems, insertItem, removeEntry, setEntry, withoutComments } from "./splice.js";

// Writes a plan into the text of a case.

const oneOrList = (items: readonly Data[] | undefined) => (items?.length === 1 ? items[0] : items);

function selectorData(selector: Selector): Mapping {
  const keys = Object.fromEntries(SELECTOR_KEYS.map((key) => [key, oneOrList(selector[key])]));
  return { ...keys, not: oneOrList(selector.not?.map(selectorData)) };
}

function ruleData({ when, then, known, evidence, note }: Rule): Mapping {
  return {
    when: when && selectorData(when),
    then: oneOrList(then),
    known: known && { is: oneOrList(known.is), bug: known.bug, note: known.note },
    evidence,
    note,
  };
}

/** The outcomes and rules that the plan adds or edits, as YAML for a person to read. */
export function planLines({ outcomes, rules }: BlessPlan): string[] {
  const expect = rules.filter(({ seen }) => seen).map(({ rule }) => ruleData(rule));
  return block({ outcomes: outcomes.size > 0 ? Object.fromEntries(outcomes) : undefined, expect });
}

/** An empty list, or one that a merge key brought, is first written out as the file's own. */
function owning(yaml: YamlFile, key: "outcomes" | "expect", first: Data): YamlFile | undefined {
  if (hasItems(yaml, [key])) return undefined;
  const inherited = (yaml.data as Record<string, object | undefined>)[key] ?? [];
  const whole = Array.isArray(first)
    ? [...Object.values(inherited), ...first]
    : { ...inherited, ...(first as Mapping) };
  const [bare, comments] = withoutComments(yaml, [], key);
  return setEntry(commentAbove(bare, [], key, comments), [], key, whole);
}

function editRule(yaml: YamlFile, index: number, old: Rule, rule: Rule): YamlFile {
  const data = ruleData(rule);
  const path = ["expect", index];
  // A comment on a value would be wrong beside the next value, so it goes with the old one.
  const change = (file: YamlFile, key: string) => {
    const [bare] = withoutComments(file, path, key, true);
    return data[key] === undefined ? removeEntry(bare, path, key) : setEntry(bare, path, key, data[key]);
  };
  let edited = isDeepStrictEqual(old.when, rule.when) ? yaml : setEntry(yaml, path, "when", data.when ?? {});
  for (const key of ["then", "known", "note"] as const) {
    if (!isDeepStrictEqual(old[key], rule[key])) edited = change(edited, key);
  }
  const evidence = rule.evidence ?? {};
  if (isDeepStrictEqual(old.evidence, rule.evidence)) return edited;
  return old.evidence && Object.keys(old.evidence).every((kind) => kind in evidence)
    ? setEntry(edited, [...path, "evidence"], "observed", evidence.observed ?? "")
    : change(edited, "evidence");
}

export function applyPlan(yaml: YamlFile, expect: readonly Rule[], { outcomes, rules }: BlessPlan): YamlFile {
  let edited = yaml;
  for (const [name, outcome] of outcomes) {
    edited = owning(edited, "outcomes", { [name]: outcome }) ?? setEntry(edited, ["outcomes"], name, outcome);
  }
  if (expect.length > 0) edited = owning(edited, "expect", []) ?? edited;

  // No old rule is ever taken out, so each rule before this one is already in its place.
  for (const [place, { rule, index, seen }] of rules.entries()) {
    const old = expect[index ?? -1];
    const data = ruleData(rule);
    if (!old) edited = owning(edited, "expect", [data]) ?? insertItem(edited, ["expect"], place, data);
    else if (seen) edited = editRule(edited, place, old, rule);
  }
  return edited;
}

/** What a person may have written in a rule, beside its selector and its outcomes. */
function remarksOf({ known, evidence = {}, note }: Rule): string[] {
  const remarks = [
    ["known.bug", known?.bug],
    ["known.note", known?.note],
    ...Object.entries(evidence).filter(([kind, text]) => kind !== "observed" || !isWhereSeen(text)),
    ["note", note === TOO_LONG_NOTE ? undefined : note],
  ];
  return remarks.flatMap(([key, text]) => (text === undefined ? [] : `${key}: ${text}`));
}

/** The comments, evidence and notes that the edit took out. */
export function removedRemarks(before: YamlFile, after: YamlFile, expect: readonly Rule[], plan: BlessPlan): string[] {
  const ofRules = plan.rules.flatMap(({ rule, index }) =>
    remarksOf(expect[index ?? -1] ?? {}).filter((remark) => !remarksOf(rule).includes(remark)),
  );
  const comments = commentsIn(before.text).map(({ comment }) => comment);
  for (const { comment } of commentsIn(after.text)) {
    if (comments.includes(comment)) comments.splice(comments.indexOf(comment), 1);
  }
  return [...ofRules, ...comments];
}
