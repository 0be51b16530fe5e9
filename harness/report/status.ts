import type { Verdict } from "../core/model/judge.js";
import type { Variant } from "../core/model/variant.js";
import type { Cell, StoredCase } from "../core/results/format.js";
import { isUntested } from "../core/results/inferred.js";
import { knownBugOf } from "../core/results/known-bugs.js";
import { groupBy } from "../core/util/collections.js";

/** A verdict as people read it. It tells an untested cell from one that does not apply, and Wine's bugs from a compiler's. */
export type Status = Verdict | "untested" | "wine";

/** In the order in which they are counted. A pass has no tick, since what a case expects may be a crash or a leak. */
export const STATUSES: Record<Status, { mark: string; meaning: string }> = {
  pass: { mark: "•", meaning: "what the case expects, which may be a crash or a leak" },
  known: { mark: "~", meaning: "a known compiler bug" },
  wine: { mark: "^", meaning: "a known difference between Wine and Windows" },
  fixed: { mark: "+", meaning: "a known bug is gone" },
  new: { mark: "?", meaning: "no expectation" },
  skipped: { mark: "-", meaning: "the case does not apply, or cannot be answered here" },
  untested: { mark: "/", meaning: "this host could not build or run it" },
  fail: { mark: "✗", meaning: "not as expected" },
  flaky: { mark: "%", meaning: "repeats disagree" },
  error: { mark: "!", meaning: "the harness or the host failed" },
};

export function statusOf(cell: Cell, stored: StoredCase, variant: Variant): Status {
  if (cell.verdict === "known" && knownBugOf(stored, cell)?.in === "wine") return "wine";
  return isUntested(cell, stored, variant) ? "untested" : cell.verdict;
}

/** The statuses that occur, with how often. */
export function statusCounts(entries: Iterable<{ status: Status }>): [Status, number][] {
  const groups = groupBy(entries, ({ status }) => status);
  return (Object.keys(STATUSES) as Status[]).flatMap((status) => {
    const group = groups.get(status);
    return group ? [[status, group.length]] : [];
  });
}
