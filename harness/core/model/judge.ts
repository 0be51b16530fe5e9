import type { Expectations } from "./case.js";
import type { Observation } from "./observation.js";
import { matchesOutcome } from "./outcome.js";
import { formatSelector, matches } from "./selector.js";
import type { Variant } from "./variant.js";

export const VERDICTS = ["pass", "known", "fixed", "new", "skipped", "fail", "flaky", "error"] as const;
export type Verdict = (typeof VERDICTS)[number];

export function failsRun(verdict: Verdict, strict = false): boolean {
  return ["fail", "flaky", "error"].includes(verdict) || (strict && (verdict === "fixed" || verdict === "new"));
}

export interface Judgement {
  verdict: Verdict;
  /** The outcome that the observation matches. */
  outcome?: string;
  /** The index of the rule that decided. */
  rule?: number;
  reason?: string;
}

export function decidingRule({ expect = [] }: Expectations, variant: Variant): number | undefined {
  const index = expect.findIndex((rule) => matches(rule.when, variant));
  return index < 0 ? undefined : index;
}

/** The judgement of a cell that its case says not to run. */
export function skipOf(expectations: Expectations, variant: Variant): Judgement | undefined {
  const { only, expect } = expectations;
  if (only && !matches(only, variant)) return { verdict: "skipped", reason: `only for ${formatSelector(only)}` };
  const rule = decidingRule(expectations, variant);
  const reason = rule === undefined ? undefined : expect?.[rule]?.skip;
  return reason === undefined ? undefined : { verdict: "skipped", rule, reason };
}

export function judge(expectations: Expectations, variant: Variant, observed: Observation): Judgement {
  const skipped = skipOf(expectations, variant);
  if (skipped) return skipped;

  // Where two outcomes match, the one that also checks the events says more, so it comes first.
  const matching = Object.entries(expectations.outcomes ?? {})
    .filter(([, outcome]) => matchesOutcome(outcome, observed))
    .sort(([, a], [, b]) => Number(!(a.events ?? a.digest)) - Number(!(b.events ?? b.digest)))
    .map(([name]) => name);

  const rule = decidingRule(expectations, variant);
  if (rule === undefined) return { verdict: "new", outcome: matching[0] };

  const { then = [], known } = expectations.expect?.[rule] ?? {};
  const outcome = matching.find((name) => then.includes(name) || known?.is.includes(name));
  if (outcome === undefined) return { verdict: "fail", outcome: matching[0], rule };
  return { verdict: then.includes(outcome) ? (known ? "fixed" : "pass") : "known", outcome, rule };
}
