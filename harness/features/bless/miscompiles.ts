import { entriesFor } from "../../core/cells/suspects.js";
import type { Case } from "../../core/model/case.js";
import type { KnownBug, Suspect } from "../../core/model/known-bugs.js";
import type { Rule } from "../../core/model/rule.js";
import { matches } from "../../core/model/selector.js";
import type { Variant } from "../../core/model/variant.js";
import { versionsSeen } from "./evidence.js";

// What a known bug has caused is never written down as right.

interface Suspected {
  variant: Variant;
  suspects?: readonly Suspect[];
}

/** The entries that the case's rules name, and those that `bless` may make them name. */
export function entriesAfter(one: Case, cells: readonly Suspected[]): KnownBug[] {
  const ids = cells.flatMap(({ suspects = [] }) => suspects.map(({ bug }) => bug));
  return [...(one.knownBugs ?? []), ...(ids.length > 0 ? entriesFor(one).filter(({ id }) => ids.includes(id)) : [])];
}

/** The confirmed bug of a failing cell, unless its rule was blessed only on versions that have that bug too. */
export function bugToRecord({ variant, suspects = [] }: Suspected, rule: Rule, entries: readonly KnownBug[] = []) {
  const blessed = versionsSeen(rule, variant.compiler).map((version) => ({ ...variant, version }));
  const isNew = ({ when }: KnownBug) =>
    matches(when, variant) && (blessed.length === 0 || blessed.some((earlier) => !matches(when, earlier)));
  return suspects.find(({ bug, confirmed }) => confirmed && entries.some((one) => one.id === bug && isNew(one)))?.bug;
}
