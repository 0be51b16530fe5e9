import type { Case } from "../model/case.js";
import { probeHash } from "../model/probe-hash.js";
import { groupBy } from "../util/collections.js";

export interface Pairing {
  /** Today's case for each id of the run whose probe is still the same. It may have been saved under another id since. */
  same: Map<string, Case>;
  changed: Case[];
  gone: string[];
}

/** Finds, among today's cases, those of a run. */
export function pairCases(ran: readonly { id: string; hash: string }[], cases: readonly Case[]): Pairing {
  const ids = new Set(ran.map(({ id }) => id));
  const byId = new Map(cases.map((one) => [one.id, one]));
  const newcomers = groupBy(
    cases.filter(({ id }) => !ids.has(id)),
    ({ probe }) => probeHash(probe),
  );
  const namesakes = groupBy(ran, ({ hash }) => hash);
  const pairing: Pairing = { same: new Map(), changed: [], gone: [] };
  for (const { id, hash } of ran) {
    const heirs = namesakes.get(hash)?.length === 1 ? newcomers.get(hash) : undefined;
    const one = byId.get(id) ?? (heirs?.length === 1 ? heirs[0] : undefined);
    if (!one) pairing.gone.push(id);
    else if (probeHash(one.probe) === hash) pairing.same.set(id, one);
    else pairing.changed.push(one);
  }
  return pairing;
}
