import type { Observation } from "../../core/model/observation.js";
import type { Rule } from "../../core/model/rule.js";
import type { Selector } from "../../core/model/selector.js";
import type { Variant } from "../../core/model/variant.js";
import { whereSeen } from "./evidence.js";
import { printsTooMuch } from "./outcomes.js";

/**
 * Released values of the API. `filled`: a new cell gets a rule. `retired`: a fixed cell is no longer a known bug.
 * `overridden`: what a failing cell did is now expected. `excused`: it is recorded as a known bug.
 */
export type RuleChange = "filled" | "retired" | "overridden" | "excused";

/** What is to be expected of one cell from now on. */
export interface CellChange {
  variant: Variant;
  observed: Observation;
  action: RuleChange;
  /** The index of the rule that decided it until now. */
  rule?: number;
  outcome: string;
  /** For `excused`, the entry of known-bugs.yaml that was confirmed as the cause. */
  bug?: string;
}

export const TOO_LONG_NOTE = "The output is too long, so the events are not checked.";

/** Equal for the changes that one rule can make. */
export const changeKey = ({ action, rule, outcome, bug }: CellChange): string =>
  JSON.stringify([action, rule, action !== "retired" && outcome, bug]);

export function ruleFor(
  change: CellChange,
  old: Rule | undefined,
  when: Selector | undefined,
  seen: readonly Variant[],
): Rule {
  const { action, outcome, observed } = change;
  const evidence = { observed: whereSeen(seen) };
  const note = printsTooMuch(observed) && !observed.digest ? { note: TOO_LONG_NOTE } : {};
  switch (action) {
    case "filled":
    case "overridden":
      return { when, then: [outcome], evidence, ...note };
    case "retired":
      return { when, then: old?.then, evidence: { ...old?.evidence, ...evidence } };
    case "excused":
      return {
        when,
        then: old?.then,
        known: { is: [outcome], bug: change.bug },
        evidence: { ...old?.evidence, ...evidence },
        ...note,
      };
  }
}

/** Equal for rules that give every observation the same verdict. */
export const meaningOf = (rule: Rule | undefined): string => JSON.stringify([rule?.then, rule?.known?.is, rule?.skip]);
