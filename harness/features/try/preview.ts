import type { Preview } from "../../core/cells/schedule.js";
import { behaviourKey, type Observation } from "../../core/model/observation.js";
import type { Variant } from "../../core/model/variant.js";
import { compareVersions } from "../../core/model/version.js";
import { saysEntryPointIsMissing } from "../../core/toolchains/diagnostics/names.js";
import { groupBy } from "../../core/util/collections.js";

/** A behaviour, with the first variant that showed it. */
export interface FoundBehaviour {
  observed: Observation;
  variant: Variant;
}

/** Microsoft's runtime gives the answer where it is there, and then the newest version is the one to ask. */
const mostTellingFirst = (a: Variant, b: Variant) =>
  Number(b.runtime !== undefined) - Number(a.runtime !== undefined) || compareVersions(b.version, a.version);

/** Starts with one variant of each family and exception model, since those differ most, and tells each behaviour once. */
export function behavioursAsFound(onFound?: (found: FoundBehaviour) => void): Preview {
  const seen = new Set<string>();
  return {
    first: (planned) =>
      [...groupBy(planned, ({ column: { variant } }) => `${variant.compiler} ${variant.eh}`).values()].flatMap((like) =>
        like.toSorted((a, b) => mostTellingFirst(a.column.variant, b.column.variant)).slice(0, 1),
      ),
    onCell({ observed, verdict }, { column: { variant } }) {
      if (!observed || verdict === "flaky" || seen.has(behaviourKey(observed))) return;
      // A file with no main is about to be compiled again, without a link.
      if (observed.kind === "link-error" && observed.diagnostics.some(saysEntryPointIsMissing)) return;
      seen.add(behaviourKey(observed));
      onFound?.({ observed, variant });
    },
  };
}
