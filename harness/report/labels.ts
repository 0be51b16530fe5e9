// The one way to say in a few words what happened in a cell.
import { behaviourKey, didRun, endingName, type Observation, sameBehaviour } from "../core/model/observation.js";
import { ENDINGS, type Outcome } from "../core/model/outcome.js";
import type { ExpectedCell } from "../core/results/expected.js";
import type { Cell, StoredCase } from "../core/results/format.js";
import { groupBy, lastOfEach, unique } from "../core/util/collections.js";

type Labelled = Pick<StoredCase, "outcomes" | "expect">;

/** Without a label, a crash says more by its own name than by the outcome's, while "exit 0" says nothing. */
function plainLabel(name: string, outcome: Outcome): string {
  if (outcome.label !== undefined) return outcome.label;
  if (outcome.exit !== undefined || outcome.compiles) return name;
  return (outcome.crash ?? ENDINGS.find((key) => outcome[key] !== undefined) ?? name).replaceAll("-", " ");
}

/** Two outcomes of a case never read the same. */
export function outcomeLabel({ outcomes = {} }: Labelled, name: string): string {
  const label = plainLabel(name, outcomes[name] ?? {});
  const isShared = Object.entries(outcomes).some(([other, one]) => other !== name && plainLabel(other, one) === label);
  return isShared ? `${label} (${name})` : label;
}

/** A clean exit says nothing, so it goes by the first plain event that sets it apart from the others: "caught". */
export function behaviourName(observed: Observation, among: readonly Observation[]): string {
  if (observed.kind !== "exit" || observed.code !== 0) return endingName(observed);
  const others = among.filter(didRun).filter((other) => !sameBehaviour(other, observed));
  const printed = new Set(others.flatMap(({ events }) => events));
  const own = observed.events.filter((event) => /^[A-Za-z][\w -]{0,22}\w$/.test(event) && !printed.has(event));
  return (others.length > 0 ? own[0] : own.at(-1)) ?? endingName(observed);
}

/** Labels the cells of one case. A behaviour that is none of its outcomes reads like no outcome, and like no other. */
export function labellerOf(stored: Labelled, cells: readonly Cell[]): (cell: Cell, observed: Observation) => string {
  const named = new Map(Object.keys(stored.outcomes ?? {}).map((name) => [name, outcomeLabel(stored, name)]));
  const distinct = (some: readonly Cell[]) =>
    lastOfEach(
      some.flatMap(({ observed, verdict }) => (observed && verdict !== "flaky" ? observed : [])),
      behaviourKey,
    );
  const unnamed = distinct(cells.filter(({ outcome }) => outcome === undefined));
  const all = unnamed.length > 0 ? distinct(cells) : [];
  const alike = groupBy(unnamed, (one) => (all.length > 1 ? behaviourName(one, all) : endingName(one)));
  const labels = new Map(
    [...alike].flatMap(([name, some]) => {
      const alone = [...named.values()].includes(name) ? `${name}, other output` : name;
      return some.map((one, i) => [behaviourKey(one), some.length > 1 ? `${name} #${i + 1}` : alone]);
    }),
  );
  return ({ outcome }, observed) => {
    const label = outcome === undefined ? labels.get(behaviourKey(observed)) : (named.get(outcome) ?? outcome);
    return `${label ?? endingName(observed)}${didRun(observed) && observed.truncated && !observed.digest ? " (truncated)" : ""}`;
  };
}

export const NOT_APPLICABLE = "does not apply";
export const NEEDS_WINDOWS = "needs Windows";

const NEEDS_LABELS = new Map([
  ["windows", NEEDS_WINDOWS],
  ["microsoft-runtime", "needs Microsoft's runtime"],
]);

/** The label of a cell that its case does not run. `rule` is the place of the rule that says so. */
export const skipLabel = ({ expect }: Labelled, rule: number | undefined): string =>
  NEEDS_LABELS.get(expect?.[rule ?? -1]?.needs ?? "") ?? NOT_APPLICABLE;

/** The label of a cell that nothing ran. Where the rule records a known bug, it is what that bug does. */
export function expectedLabel(stored: Labelled, { state, rule, known, outcomes }: ExpectedCell): string {
  if (state !== "expected") return state === "skipped" ? skipLabel(stored, rule) : "unknown";
  return unique((known?.is ?? outcomes).map((name) => outcomeLabel(stored, name))).join(" or ");
}
