// What a run tells `git bisect run`. A commit that is wrongly called good or bad makes it blame another, and one that is skipped does not.

import { variantName } from "../../core/model/variant.js";
import type { Strictness } from "../../core/results/failing.js";
import { failures, untestedCells } from "../../core/results/failing.js";
import type { Cell, Results } from "../../core/results/format.js";
import { plural } from "../../core/util/text.js";

export interface BisectAnswer {
  commit: "good" | "bad" | "unknown";
  why: string;
}

/** Only a matrix of the user's own says which compilers must be there. */
export function bisectAnswer(results: Results, options: Strictness & { ownMatrix: boolean }): BisectAnswer {
  const { cells, variants, run } = results;
  const naming = ([first, ...others]: Cell[], what: (cell: Cell) => string) => {
    const variant = variants.find(({ id }) => id === first?.variant);
    const more = others.length > 0 ? `, and so for ${plural(others.length, "more cell")}` : "";
    return first && variant && `${first.case} ${what(first)} on ${variantName(variant)}${more}`;
  };
  const [absent] = (options.ownMatrix && run?.absent) || [];
  const [unusable] = run?.unusable ?? [];
  const withVerdict = (wanted: string) => cells.filter(({ verdict }) => verdict === wanted);
  const doubt =
    (absent && `${absent} was not found`) ??
    (unusable && `${unusable} cannot build a trivial program`) ??
    naming(withVerdict("error"), () => "has an error of the harness or host") ??
    naming(withVerdict("flaky"), () => "is flaky") ??
    naming(untestedCells(results), () => "is untested");
  if (doubt) return { commit: "unknown", why: doubt };

  const crashes = withVerdict("new").filter(({ observed }) => observed?.kind === "compiler-crash");
  const fault =
    naming(failures(results, options), ({ verdict }) => (verdict === "fail" ? "fails" : `is ${verdict}`)) ??
    naming(crashes, () => "crashes the compiler");
  if (fault) return { commit: "bad", why: fault };
  const judged = cells.filter(({ verdict }) => ["pass", "known", "fixed"].includes(verdict));
  if (judged.length === 0) return { commit: "unknown", why: "no cell that ran has an expectation" };
  return { commit: "good", why: `none of ${plural(judged.length, "cell")} fails` };
}
