import { isDeepStrictEqual } from "node:util";
import { isCovered } from "../../core/model/coverage.js";
import type { Rule } from "../../core/model/rule.js";
import { matches, type Selector } from "../../core/model/selector.js";
import type { Variant } from "../../core/model/variant.js";
import { meaningOf, TOO_LONG_NOTE } from "./cell-change.js";
import { whereSeen } from "./evidence.js";
import type { Sample } from "./samples.js";

// Takes the old rules with the new ones above them, and leaves what a person would have written.

/** One rule of the case as it will be. */
export interface PlannedRule {
  rule: Rule;
  /** Where it stands now. A new rule has no index. */
  index?: number;
  /** For a new or edited rule, the variants that it was written for. */
  seen?: Variant[];
  /** An old rule that bless may edit. */
  isEditable?: boolean;
  /** An old rule that loses some of its variants to a new one. */
  isOverridden?: boolean;
}

const whenOf = ({ rule }: PlannedRule): Selector => rule.when ?? {};
const isNew = ({ index }: PlannedRule) => index === undefined;

/** The new rules above an old one hide it whole, so the last of them is made out of it. */
function* replacing(rules: PlannedRule[]): Generator<PlannedRule[]> {
  for (const [i, old] of rules.entries()) {
    const above = rules[i - 1];
    if (!old.isEditable || !old.isOverridden || !above || !isNew(above)) continue;
    if (!isCovered(whenOf(old), rules.slice(0, i).map(whenOf))) continue;
    const when = isCovered(whenOf(above), [whenOf(old)]) ? old.rule.when : above.rule.when;
    const note = old.rule.note === undefined || old.rule.note === TOO_LONG_NOTE ? above.rule.note : old.rule.note;
    yield rules.toSpliced(i - 1, 2, { ...above, index: old.index, rule: { ...above.rule, when, note } });
  }
}

/** From some version on, an old rule's variants do what a later rule says, so the old rule just ends there. */
function* bounding(rules: PlannedRule[]): Generator<PlannedRule[]> {
  for (const [i, old] of rules.entries()) {
    const above = rules[i - 1];
    if (!old.isEditable || !above || !isNew(above)) continue;
    const { version: [range = ""] = [], ...conditions } = whenOf(above);
    const { version: oldRanges = [], ...oldConditions } = whenOf(old);
    const [, end] = /^>=(\S+)$/.exec(range) ?? [];
    const isOpenEnded = oldRanges.length <= 1 && oldRanges.every((one) => /^>=?\s*\S+$/.test(one));
    if (!end || !isOpenEnded || !isDeepStrictEqual(conditions, oldConditions)) continue;
    const when = { ...conditions, version: [[...oldRanges, `<${end}`].join(" ")] };
    yield rules.toSpliced(i - 1, 2, { ...old, seen: [], isEditable: false, rule: { ...old.rule, when } });
  }
}

/** Two new rules say the same, and the later one is the wider, so it does the work of both. */
function* joining(rules: PlannedRule[]): Generator<PlannedRule[]> {
  const saying = ({ rule }: PlannedRule) => ({ ...rule, when: {}, evidence: { ...rule.evidence, observed: "" } });
  for (const [i, first] of rules.entries()) {
    for (const [j, later] of rules.entries()) {
      if (j <= i || !isNew(first) || !isNew(later) || !isDeepStrictEqual(saying(first), saying(later))) continue;
      const wide = whenOf(later);
      const mayPass = (other: PlannedRule) =>
        isCovered(wide, [{ not: [whenOf(other)] }]) || (other.isOverridden && !isCovered(whenOf(other), [wide]));
      if (!isCovered(whenOf(first), [wide]) || !rules.slice(i + 1, j).every(mayPass)) continue;
      const seen = [...(first.seen ?? []), ...(later.seen ?? [])];
      const rule = { ...later.rule, evidence: { ...later.rule.evidence, observed: whereSeen(seen) } };
      yield rules.toSpliced(j, 1).with(i, { rule, seen });
    }
  }
}

/** Fewer rules that expect the same of every sample. */
export function simplified(rules: PlannedRule[], samples: readonly Sample[]): PlannedRule[] {
  const meanings = (list: readonly PlannedRule[]) =>
    samples.map(({ variant }) => meaningOf(list.find(({ rule }) => matches(rule.when, variant))?.rule));
  const wanted = meanings(rules);
  for (const attempts of [replacing, joining, bounding]) {
    for (const fewer of attempts(rules)) {
      if (isDeepStrictEqual(meanings(fewer), wanted)) return simplified(fewer, samples);
    }
  }
  return rules;
}
