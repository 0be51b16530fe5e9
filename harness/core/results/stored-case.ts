import { type Case, sourcesOf } from "../model/case.js";
import { probeHash } from "../model/probe-hash.js";
import type { StoredCase } from "./format.js";

/** A case as a results file holds it. */
export function storedCase(one: Case): StoredCase {
  const { id, title, description, file, probe, variants, only, outcomes, expect, knownBugs } = one;
  return {
    id,
    title,
    hash: probeHash(probe),
    description,
    file,
    ownVariants: variants && true,
    variants,
    sources: sourcesOf(probe),
    mask: probe.mask,
    stderr: probe.stderr,
    only,
    outcomes,
    expect,
    knownBugs,
  };
}
