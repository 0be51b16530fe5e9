import { isWinesCrt } from "../model/axes.js";
import { isLink, type KnownBug } from "../model/known-bugs.js";
import type { Rule } from "../model/rule.js";
import type { Selector } from "../model/selector.js";
import { groupBy, lastOfEach } from "../util/collections.js";
import type { Cell, Results, StoredCase } from "./format.js";

type WithRules = Pick<StoredCase, "id" | "title" | "expect" | "knownBugs">;

/** A bug of a compiler is bounded by its version, and a difference of Wine's is not. */
function isAboutWine({ platform, crt, version }: Selector = {}): boolean {
  return !version && (platform?.join() === "wine" || (crt?.every(isWinesCrt) ?? false));
}

/**
 * The bug that a rule records: the entry that it names, or else one made from its inline `known`.
 * Inline rules that give the same link get the same id.
 */
export function knownBugOfRule(one: WithRules, { known, when }: Rule): KnownBug | undefined {
  if (!known) return undefined;
  const entry = one.knownBugs?.find(({ id }) => id === known.bug);
  if (entry) return entry;
  const { bug, note } = known;
  const link = bug !== undefined && isLink(bug) ? bug : undefined;
  return {
    id: bug ?? note ?? one.id,
    title: note ?? (link ? undefined : bug) ?? one.title,
    link,
    // `bless` names the compiler and the platform of all that it saw, which says nothing of the cause.
    in: isAboutWine(when) && !link && (when?.crt || !when?.compiler) ? "wine" : "compiler",
    when,
  };
}

/** The bug that a `known` cell shows, or that a `fixed` cell no longer shows. Group cells by its `id`. */
export function knownBugOf(one: WithRules, { verdict, rule }: Pick<Cell, "verdict" | "rule">): KnownBug | undefined {
  const deciding = verdict === "known" || verdict === "fixed" ? one.expect?.[rule ?? -1] : undefined;
  return deciding && knownBugOfRule(one, deciding);
}

/** Adds to each case the entries that the suspects of its cells name. `entriesOf` says where to find them. */
export function withSuspectedBugs(
  cases: readonly StoredCase[],
  cells: readonly Cell[],
  entriesOf: (id: string) => readonly KnownBug[],
): StoredCase[] {
  const suspected = groupBy(
    cells.filter(({ suspects }) => suspects),
    (cell) => cell.case,
  );
  return cases.map((one) => {
    const ids = suspected.get(one.id)?.flatMap(({ suspects = [] }) => suspects.map(({ bug }) => bug));
    if (!ids) return one;
    const named = entriesOf(one.id).filter(({ id }) => ids.includes(id));
    return { ...one, knownBugs: lastOfEach([...named, ...(one.knownBugs ?? [])], ({ id }) => id) };
  });
}

/** For `withSuspectedBugs`: the entries that some results keep with a case. */
export const entriesIn =
  (...all: readonly Pick<Results, "cases">[]) =>
  (id: string): KnownBug[] =>
    all.flatMap(({ cases }) => cases.find((one) => one.id === id)?.knownBugs ?? []);
