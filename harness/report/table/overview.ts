// A run of the whole catalogue on one screen: the table of the founding probes, and what it shows.
import { isExpected } from "../../core/results/expected.js";
import type { Results } from "../../core/results/format.js";
import { ofCases } from "../../core/results/rejudge.js";
import { groupBy } from "../../core/util/collections.js";
import { gridOf, type Row, variantsOf } from "../grid.js";
import { FOUNDING_PROBES } from "../highlights.js";
import { outcomeLabel } from "../labels.js";
import { type Answer, type AnsweredRow, answeredRows, answerKey, missingAnswer, standingFor } from "./answers.js";
import { FEW_CASES, nameAnswering } from "./table.js";

/** It has a column for each probe and a line for each set of variants, so it fits however many they are. */
export interface FoundingTable {
  probes: { heading: string; row: Row }[];
  lines: { who: string; expected: boolean; cells: Answer[] }[];
  /** Which variants let catch(...) take a null write, in a sentence or two. */
  finding: string;
}

/** Whether a run of these cases is summed up on one screen, unless all rows are asked for. */
export const hasOverview = (cases: readonly { id: string }[]): boolean =>
  cases.length > FEW_CASES && cases.filter(({ id }) => FOUNDING_PROBES.has(id)).length === FOUNDING_PROBES.size;

function findingOf({ row, answers }: AnsweredRow): string {
  // A copy of the case may have outcomes of its own.
  if (!row.case.outcomes?.caught) return "";
  const ran = [...row.entries.values()].filter(({ cell, status }) => cell.observed && status !== "flaky");
  const caught = ran.filter(({ cell }) => cell.outcome === "caught");
  const expected = [...answers.values()].filter(({ variant }) => isExpected(variant));
  const shouldCatch = expected.filter(({ label }) => label === outcomeLabel(row.case, "caught"));
  const name = (some: readonly Answer[], all: readonly Answer[]) =>
    nameAnswering(variantsOf(some), variantsOf(all), true);
  const only = caught.length < ran.length ? "only " : "";
  const where = caught.length === 0 ? "on no variant of this run" : `${only}on ${name(caught, ran)}`;
  return [
    ran.length > 0 && `catch(...) caught the null write ${where}.`,
    shouldCatch.length > 0 && `${name(shouldCatch, expected)} is expected to catch it.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The results must have the founding probes. They may have other cases, and need not be finished with those. */
export function foundingTableOf(whole: Results): FoundingTable {
  const results = ofCases(whole, new Set(FOUNDING_PROBES.keys()));
  const answered = answeredRows(results, gridOf(results));
  const probes = [...FOUNDING_PROBES].flatMap(([id, heading]) =>
    answered.filter(({ row }) => row.case.id === id).map((one) => ({ ...one, heading })),
  );
  const variants = variantsOf(probes.flatMap(({ answers }) => [...answers.values()]));
  const answersOf = (variant: (typeof variants)[number]) =>
    probes.map(({ answers }) => answers.get(variant.id) ?? missingAnswer(variant));
  const alike = groupBy(variants, (one) => `${isExpected(one)} ${answersOf(one).map(answerKey)}`);
  return {
    probes,
    lines: [...alike.values()].map((some) => ({
      who: nameAnswering(some, variants),
      expected: isExpected(some[0]),
      cells: probes.map((_, i) => standingFor(some.flatMap((variant) => answersOf(variant)[i] ?? []))),
    })),
    finding: probes[0] ? findingOf(probes[0]) : "",
  };
}
