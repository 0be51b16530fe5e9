import { COMPILERS, FAMILY_FACTS } from "../../core/model/families.js";
import type { KnownBug } from "../../core/model/known-bugs.js";
import type { ReleaseChange } from "../../core/results/diff.js";
import { type ExpectedCell, expectedOf } from "../../core/results/expected.js";
import type { Results, StoredCase } from "../../core/results/format.js";
import { knownBugOfRule } from "../../core/results/known-bugs.js";
import { changesByRelease } from "../../core/results/releases.js";
import { storedRunsOf } from "../../core/results/stored-runs.js";
import { lastOfEach } from "../../core/util/collections.js";

/** All that is known of one case without a compiler. */
export interface CaseReference {
  stored: StoredCase;
  /** What the rules say of the newest version of each compiler, under its usual flags or the case's own. */
  expected: ExpectedCell[];
  /** The bundled runs of its probe. */
  measured: Results;
  bugs: KnownBug[];
  /** In which release its behaviour changed, in those runs. */
  releases: ReleaseChange[];
}

export function referenceOf(stored: StoredCase): CaseReference {
  const measured = storedRunsOf([stored]);
  const expected = COMPILERS.flatMap((compiler) => {
    const { driver, control } = FAMILY_FACTS[compiler];
    const eh = driver === "gnu" && !stored.ownVariants ? ["sync", "non-call"] : undefined;
    return expectedOf(measured, { compiler: [compiler], arch: control ? ["x64"] : ["x64", "x86"], eh }).cells;
  });
  const bugs = (stored.expect ?? []).flatMap((rule) => knownBugOfRule(stored, rule) ?? []);
  return {
    stored,
    expected,
    measured,
    releases: changesByRelease(measured),
    bugs: lastOfEach(bugs, ({ id, when }) => JSON.stringify([id, when])),
  };
}
