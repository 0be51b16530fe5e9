import type { Mapping } from "../../core/cases/yaml-text.js";
import type { Expectations } from "../../core/model/case.js";
import { judge, skipOf } from "../../core/model/judge.js";
import type { KnownBug, Suspect } from "../../core/model/known-bugs.js";
import type { Observation } from "../../core/model/observation.js";
import type { Rule } from "../../core/model/rule.js";
import type { Variant } from "../../core/model/variant.js";
import { type CellChange, ruleFor } from "./cell-change.js";
import { inferSelectors } from "./infer-selectors.js";
import { bugToRecord } from "./miscompiles.js";
import { NewOutcomes } from "./outcomes.js";
import { samplesOf, type Target } from "./samples.js";
import { type PlannedRule, simplified } from "./simplify.js";

/** One variant of a case. Where nothing can be believed of it there is no observation, and no new rule may select it. */
export interface VariantObservation {
  variant: Variant;
  observed?: Observation;
  suspects?: Suspect[];
}

export interface BlessOptions {
  /** Accept what fails, too. */
  override?: boolean;
  /** The variants to bless; all if left out. */
  selects?: (variant: Variant) => boolean;
  /** What an earlier run of the same probe saw. The versions that did as the rules say there keep their rules. */
  earlier?: readonly VariantObservation[];
  /** The entries of known-bugs.yaml that the case names. */
  knownBugs?: readonly KnownBug[];
  /** The outcomes after loading, which has read the reference file. */
  loaded?: Expectations["outcomes"];
}

export interface BlessPlan {
  outcomes: Map<string, Mapping>;
  changes: CellChange[];
  /** All the rules that the case will have. */
  rules: PlannedRule[];
  /** Left as they were, because `override` was not given. */
  failing: Variant[];
  /** Left as they were, because no outcome can describe what they did. */
  indescribable: Variant[];
}

function actionFor(verdict: "new" | "fixed" | "fail", rule: Rule | undefined): CellChange["action"] {
  if (verdict !== "fail") return verdict === "new" ? "filled" : "retired";
  return rule?.evidence?.documented || rule?.evidence?.standard ? "excused" : "overridden";
}

function plannedRules(written: Expectations, targets: readonly Target[], options: BlessOptions, mayEdit: boolean) {
  const { expect = [] } = written;
  const earlier = (options.earlier ?? []).flatMap(({ variant, observed }) =>
    observed && ["pass", "known"].includes(judge(written, variant, observed).verdict) ? [variant] : [],
  );
  const samples = samplesOf(expect, targets, earlier);
  const above = (index?: number): PlannedRule[] => {
    const old = expect[index ?? -1];
    return inferSelectors(samples, index, old?.when).map(({ change, when, seen }) => ({
      rule: ruleFor(change, old, when, seen),
      seen,
    }));
  };
  const rules = expect.flatMap((rule, index) => {
    const fresh = above(index);
    // Its entry narrows such a rule, so without its `known` it would select more.
    const namesEntry = options.knownBugs?.some(({ id }) => id === rule.known?.bug);
    return [...fresh, { rule, index, isEditable: mayEdit && !namesEntry, isOverridden: fresh.length > 0 }];
  });
  return simplified([...rules, ...above()], samples);
}

/** Works out the outcomes and rules that would make the case expect what was seen. Without `mayEdit` it only adds. */
export function planBlessing(
  written: Expectations,
  all: readonly VariantObservation[],
  options: BlessOptions,
  mayEdit: boolean,
): BlessPlan {
  const { override = false, selects = () => true } = options;
  const observations = all.filter(({ variant }) => !skipOf(written, variant));
  const fresh = new NewOutcomes(
    written.outcomes ?? {},
    observations.flatMap(({ observed }) => observed ?? []),
  );

  const [failing, indescribable]: [Variant[], Variant[]] = [[], []];
  const targets = observations.map(({ variant, observed, suspects }): Target => {
    if (!observed || !selects(variant)) return { variant };
    const { verdict, rule, outcome: matched } = judge(written, variant, observed);
    const old = written.expect?.[rule ?? -1];
    const bug = verdict === "fail" && old ? bugToRecord({ variant, suspects }, old, options.knownBugs) : undefined;
    if (verdict === "fail" && !override && !bug) failing.push(variant);
    else if (verdict === "new" || verdict === "fixed" || verdict === "fail") {
      const action = bug ? "excused" : actionFor(verdict, old);
      const outcome = matched ?? fresh.nameFor(observed);
      if (outcome !== undefined) return { variant, change: { variant, observed, action, rule, outcome, bug } };
      indescribable.push(variant);
    }
    return { variant };
  });
  const changes = targets.flatMap(({ change }) => change ?? []);
  // A rule that names a bug holds only where the bug is, so it can never stand in for the old rule.
  const onlyAdds = changes.some(({ bug }) => bug);
  const rules = changes.length > 0 ? plannedRules(written, targets, options, mayEdit && !onlyAdds) : [];
  return { outcomes: fresh.made, changes, rules, failing, indescribable };
}
