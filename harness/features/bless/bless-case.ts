import { isDeepStrictEqual } from "node:util";
import { encodeText } from "../../core/host/decode.js";
import { InputError } from "../../core/host/errors.js";
import { validateYaml, YAML_LIMITS, type YamlFile } from "../../core/host/yaml.js";
import { type CaseFile, caseFileSchema } from "../../core/model/case.js";
import { decidingRule, judge } from "../../core/model/judge.js";
import { withKnownBugs } from "../../core/model/known-bugs.js";
import type { Variant } from "../../core/model/variant.js";
import { meaningOf } from "./cell-change.js";
import { applyPlan, removedRemarks } from "./edit.js";
import { type BlessOptions, type BlessPlan, planBlessing, type VariantObservation } from "./plan.js";
import { NotInText } from "./splice.js";

/** Whether the blessed cells now hold, and all else, an alias's other uses included, means what it did. */
function isAsIntended(
  before: CaseFile,
  after: CaseFile,
  plan: BlessPlan,
  observations: readonly VariantObservation[],
): boolean {
  const meaning = (file: CaseFile, variant: Variant) => meaningOf(file.expect?.[decidingRule(file, variant) ?? -1]);
  const cellsHold = observations.every(({ variant }) => {
    const change = plan.changes.find((one) => one.variant === variant);
    if (!change) return meaning(before, variant) === meaning(after, variant);
    return judge(after, variant, change.observed).verdict === (change.action === "excused" ? "known" : "pass");
  });
  const rulesStay = plan.rules.every(({ rule, seen }, place) => seen || isDeepStrictEqual(rule, after.expect?.[place]));
  const rest = (file: CaseFile) => ({
    ...file,
    expect: undefined,
    outcomes: Object.entries(file.outcomes ?? {}).filter(([name]) => !plan.outcomes.has(name)),
  });
  return cellsHold && rulesStay && isDeepStrictEqual(rest(before), rest(after));
}

export interface Blessing extends BlessPlan {
  /** The new file, saved as the old one was. Left out if nothing changes. */
  bytes?: Buffer;
  /** What a person wrote about an expectation that was replaced, and so is no longer in the file. */
  removed: string[];
}

/** Makes a case's YAML expect what was seen. It writes nothing, and throws rather than give a file that judges otherwise. */
export function blessCase(
  yaml: YamlFile,
  observations: readonly VariantObservation[],
  options: BlessOptions = {},
): Blessing {
  const read = (file: YamlFile): CaseFile => {
    const data = validateYaml(file, caseFileSchema);
    for (const [name, outcome] of Object.entries(data.outcomes ?? {}))
      if (outcome.reference) Object.assign(outcome, options.loaded?.[name]);
    return { ...data, expect: withKnownBugs(data.expect ?? [], options.knownBugs) };
  };
  const written = read(yaml);
  const { expect = [] } = written;

  let cause = "the edited file would not judge as intended";
  // A rule that an alias shares cannot change where it stands, but a new rule can still go before it.
  for (const mayEdit of [true, false]) {
    const plan = planBlessing(written, observations, options, mayEdit);
    if (plan.changes.length === 0) return { ...plan, removed: [] };
    try {
      const edited = applyPlan(yaml, expect, plan);
      const bytes = encodeText(edited.text, yaml.form);
      if (bytes.length > YAML_LIMITS.bytes) cause = "the edited file would be too large to load";
      else if (isAsIntended(written, read(edited), plan, observations))
        return { ...plan, bytes, removed: removedRemarks(yaml, edited, expect, plan) };
    } catch (error) {
      if (error instanceof InputError) cause = `the edited file would not load: ${error.problems[0]?.problem}`;
      else if (!(error instanceof NotInText)) throw error;
    }
  }
  const { file } = yaml.placeOf([]);
  throw new InputError({ at: { file }, problem: `cannot be blessed: ${cause}`, fix: "It is left as it was." });
}
